//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 286] = [
     -0.35, // Missing(Terminator)
      0.33, // Missing(Separator)
     -0.34, // Missing(Opener)
      0.63, // Missing(Closer)
     -1.67, // Missing(BlockOpener)
      0.08, // Missing(BlockCloser)
     -0.64, // Missing(Keyword)
     -1.13, // Missing(Link)
     -3.14, // Missing(Operator)
     -1.29, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
      0.40, // Extra(Terminator)
     -0.81, // Extra(Separator)
     -0.67, // Extra(Opener)
     -0.84, // Extra(Closer)
     -3.01, // Extra(BlockOpener)
     -1.68, // Extra(BlockCloser)
     -2.37, // Extra(Keyword)
     -1.91, // Extra(Link)
     -1.49, // Extra(Operator)
     -2.27, // Extra(Operand)
     -1.78, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.90, // Written(Terminator)
     -1.79, // Written(Separator)
     -2.33, // Written(Opener)
     -1.16, // Written(Closer)
     -3.01, // Written(BlockOpener)
     -1.49, // Written(BlockCloser)
     -2.58, // Written(Keyword)
     -2.33, // Written(Link)
     -1.21, // Written(Operator)
     -1.62, // Written(Operand)
     -2.80, // Written(Invalid)
     -4.00, // Written(Edge)
     -3.26, // Meant(Terminator)
     -1.14, // Meant(Separator)
     -1.43, // Meant(Opener)
     -2.17, // Meant(Closer)
     -1.23, // Meant(BlockOpener)
     -0.59, // Meant(BlockCloser)
     -2.16, // Meant(Keyword)
     -1.36, // Meant(Link)
     -3.28, // Meant(Operator)
     -1.23, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.35, // Before(Terminator, Tight)
     -0.70, // Before(Terminator, Space)
      0.85, // Before(Terminator, Level)
      0.04, // Before(Terminator, In)
      0.83, // Before(Terminator, Out)
      0.35, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.52, // Before(Separator, Tight)
      0.60, // Before(Separator, Space)
      0.26, // Before(Separator, Level)
      0.42, // Before(Separator, In)
     -0.28, // Before(Separator, Out)
      0.04, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.32, // Before(Opener, Tight)
      0.47, // Before(Opener, Space)
      0.23, // Before(Opener, Level)
      0.08, // Before(Opener, In)
     -0.06, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -1.05, // Before(Closer, Tight)
      0.60, // Before(Closer, Space)
     -0.10, // Before(Closer, Level)
      0.64, // Before(Closer, In)
     -0.15, // Before(Closer, Out)
     -0.40, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
     -0.30, // Before(BlockOpener, Tight)
     -0.29, // Before(BlockOpener, Space)
      0.37, // Before(BlockOpener, Level)
      1.18, // Before(BlockOpener, In)
     -0.32, // Before(BlockOpener, Out)
     -0.10, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -0.93, // Before(BlockCloser, Tight)
      0.10, // Before(BlockCloser, Space)
      0.74, // Before(BlockCloser, Level)
     -0.36, // Before(BlockCloser, In)
      0.66, // Before(BlockCloser, Out)
      0.42, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.43, // Before(Keyword, Tight)
      0.82, // Before(Keyword, Space)
     -0.66, // Before(Keyword, Level)
     -0.05, // Before(Keyword, In)
     -0.66, // Before(Keyword, Out)
     -0.09, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.70, // Before(Link, Tight)
     -0.20, // Before(Link, Space)
     -0.23, // Before(Link, Level)
     -0.31, // Before(Link, In)
     -0.12, // Before(Link, Out)
     -0.02, // Before(Link, FarOut)
      0.00, // Before(Link, Unknown)
      2.11, // Before(Operator, Tight)
      0.63, // Before(Operator, Space)
     -0.28, // Before(Operator, Level)
     -0.49, // Before(Operator, In)
     -0.31, // Before(Operator, Out)
     -0.03, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.26, // Before(Operand, Tight)
      0.09, // Before(Operand, Space)
     -0.71, // Before(Operand, Level)
     -0.71, // Before(Operand, In)
     -0.28, // Before(Operand, Out)
     -0.44, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.26, // Before(Invalid, Tight)
      0.02, // Before(Invalid, Space)
      0.58, // Before(Invalid, Level)
      0.41, // Before(Invalid, In)
      0.80, // Before(Invalid, Out)
      0.18, // Before(Invalid, FarOut)
      0.00, // Before(Invalid, Unknown)
      0.00, // Before(Edge, Tight)
      0.00, // Before(Edge, Space)
      0.03, // Before(Edge, Level)
      0.00, // Before(Edge, In)
      0.00, // Before(Edge, Out)
      0.00, // Before(Edge, FarOut)
      0.00, // Before(Edge, Unknown)
      0.33, // After(Terminator, Tight)
      0.60, // After(Terminator, Space)
     -0.86, // After(Terminator, Level)
     -0.38, // After(Terminator, In)
      0.60, // After(Terminator, Out)
      0.05, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.04, // After(Separator, Tight)
      0.20, // After(Separator, Space)
      0.43, // After(Separator, Level)
     -0.18, // After(Separator, In)
     -0.33, // After(Separator, Out)
     -0.00, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.45, // After(Opener, Tight)
     -0.07, // After(Opener, Space)
     -0.06, // After(Opener, Level)
      0.28, // After(Opener, In)
     -0.13, // After(Opener, Out)
     -0.03, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.39, // After(Closer, Tight)
      0.24, // After(Closer, Space)
      0.09, // After(Closer, Level)
     -0.13, // After(Closer, In)
      0.20, // After(Closer, Out)
      0.03, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
     -0.64, // After(BlockOpener, Tight)
     -0.80, // After(BlockOpener, Space)
     -0.22, // After(BlockOpener, Level)
     -0.39, // After(BlockOpener, In)
     -0.25, // After(BlockOpener, Out)
     -0.04, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.84, // After(BlockCloser, Tight)
     -0.59, // After(BlockCloser, Space)
     -0.59, // After(BlockCloser, Level)
      0.31, // After(BlockCloser, In)
      0.88, // After(BlockCloser, Out)
      0.39, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.44, // After(Keyword, Tight)
     -0.03, // After(Keyword, Space)
      0.94, // After(Keyword, Level)
      1.12, // After(Keyword, In)
      0.02, // After(Keyword, Out)
      0.02, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
      0.32, // After(Link, Tight)
     -0.20, // After(Link, Space)
     -0.23, // After(Link, Level)
      0.16, // After(Link, In)
     -0.06, // After(Link, Out)
     -0.02, // After(Link, FarOut)
      0.00, // After(Link, Unknown)
      0.97, // After(Operator, Tight)
      1.23, // After(Operator, Space)
      0.32, // After(Operator, Level)
     -0.20, // After(Operator, In)
     -0.17, // After(Operator, Out)
     -0.01, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.32, // After(Operand, Tight)
      0.40, // After(Operand, Space)
     -0.05, // After(Operand, Level)
      0.27, // After(Operand, In)
     -0.06, // After(Operand, Out)
     -0.05, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      0.25, // After(Invalid, Tight)
      1.17, // After(Invalid, Space)
      0.29, // After(Invalid, Level)
     -0.01, // After(Invalid, In)
      0.00, // After(Invalid, Out)
      0.00, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      1.04, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.60, // After(Edge, Out)
     -0.43, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.40, // UsualInFile
     -0.08, // UsualInShortFile
      0.50, // GrowthInTinyFile
     -0.10, // UsualBesideStatistics
     -0.10, // ShortBesideStatistics
      0.12, // UsualElsewhere
      0.07, // Spacing
      0.44, // Neighbours
      0.80, // Arguments
      0.58, // BetterIndented
      0.07, // WorseIndented
     -1.98, // NotBestIndented
     -5.50, // ClosesNothing
     -4.00, // SeparatesNothing
     -0.29, // BlockDistance
     -0.44, // Distance
     -2.43, // FurtherMissing
     -1.97, // FurtherExtra
     -0.35, // Cost
      2.63, // Doubled
     -1.15, // AloneOnLine
      2.00, // UnknownName
     -1.59, // DoubledOpener
      0.60, // OperandAlone
      1.29, // OperandFits
     -2.50, // RunsOn
     -0.32, // SameRole
      2.34, // Alike
      3.22, // SameCharacters
      1.00, // TurnedRound
      1.00, // Lookalike
      4.00, // Synonym
      2.06, // TwoWords
      3.97, // Misspelling
      1.90, // OtherCase
     -3.58, // WordInUse
      2.53, // Split
     -1.08, // Joined
      1.00, // Hyphen
      6.22, // KnownWords
      1.54, // EmptyPair
     -1.69, // Wrapped
      1.50, // WrappedLines
     -6.89, // Unwrapped
      3.00, // CutShort
     -2.11, // NotCode
      5.53, // MarkedLine
      6.54, // Heading
     -1.21, // LoneWord
      0.47, // WordsInARow
     -2.98, // ShapedAsCode
     -1.03, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      4.00, // PlainPattern
      2.00, // CostlyPlainPattern
     -1.50, // PatternCost
      1.00, // PatternLength
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.52, // FallsShort
     -1.84, // FallsAtOnce
     -1.10, // FallsBehind
     -0.71, // FallsLater
      4.00, // FallsAlike
      2.82, // Answers
     -2.44, // Unknown
     -0.00, // UnknownOddness
     -1.70, // UnknownInShortFile
     -2.45, // UnknownAllShort
];
