//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 286] = [
     -0.08, // Missing(Terminator)
      0.53, // Missing(Separator)
     -0.02, // Missing(Opener)
      0.84, // Missing(Closer)
     -0.74, // Missing(BlockOpener)
      0.46, // Missing(BlockCloser)
     -0.48, // Missing(Keyword)
     -1.02, // Missing(Link)
     -2.94, // Missing(Operator)
     -1.17, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
      0.36, // Extra(Terminator)
     -0.72, // Extra(Separator)
     -1.00, // Extra(Opener)
     -1.14, // Extra(Closer)
     -2.37, // Extra(BlockOpener)
     -1.51, // Extra(BlockCloser)
     -2.35, // Extra(Keyword)
     -1.90, // Extra(Link)
     -1.36, // Extra(Operator)
     -2.09, // Extra(Operand)
     -1.59, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.94, // Written(Terminator)
     -1.75, // Written(Separator)
     -2.14, // Written(Opener)
     -1.40, // Written(Closer)
     -3.32, // Written(BlockOpener)
     -1.55, // Written(BlockCloser)
     -2.46, // Written(Keyword)
     -2.23, // Written(Link)
     -1.05, // Written(Operator)
     -1.44, // Written(Operand)
     -2.66, // Written(Invalid)
     -4.00, // Written(Edge)
     -3.17, // Meant(Terminator)
     -1.16, // Meant(Separator)
     -1.13, // Meant(Opener)
     -1.92, // Meant(Closer)
     -1.08, // Meant(BlockOpener)
     -0.88, // Meant(BlockCloser)
     -2.08, // Meant(Keyword)
     -1.35, // Meant(Link)
     -3.36, // Meant(Operator)
     -1.24, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.33, // Before(Terminator, Tight)
     -0.69, // Before(Terminator, Space)
      0.91, // Before(Terminator, Level)
     -0.03, // Before(Terminator, In)
      0.76, // Before(Terminator, Out)
      0.35, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.54, // Before(Separator, Tight)
      0.64, // Before(Separator, Space)
      0.32, // Before(Separator, Level)
      0.43, // Before(Separator, In)
     -0.22, // Before(Separator, Out)
      0.04, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.32, // Before(Opener, Tight)
      0.48, // Before(Opener, Space)
     -0.01, // Before(Opener, Level)
      0.11, // Before(Opener, In)
     -0.01, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -0.53, // Before(Closer, Tight)
      1.06, // Before(Closer, Space)
     -0.35, // Before(Closer, Level)
      0.41, // Before(Closer, In)
     -0.33, // Before(Closer, Out)
     -0.33, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
     -0.24, // Before(BlockOpener, Tight)
     -0.24, // Before(BlockOpener, Space)
      0.42, // Before(BlockOpener, Level)
      1.05, // Before(BlockOpener, In)
     -0.40, // Before(BlockOpener, Out)
     -0.12, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -1.14, // Before(BlockCloser, Tight)
     -0.44, // Before(BlockCloser, Space)
      0.69, // Before(BlockCloser, Level)
      0.05, // Before(BlockCloser, In)
      0.52, // Before(BlockCloser, Out)
      0.28, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.40, // Before(Keyword, Tight)
      0.76, // Before(Keyword, Space)
     -0.50, // Before(Keyword, Level)
     -0.15, // Before(Keyword, In)
     -0.67, // Before(Keyword, Out)
     -0.09, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.65, // Before(Link, Tight)
     -0.18, // Before(Link, Space)
     -0.20, // Before(Link, Level)
     -0.33, // Before(Link, In)
     -0.12, // Before(Link, Out)
     -0.03, // Before(Link, FarOut)
      0.00, // Before(Link, Unknown)
      2.01, // Before(Operator, Tight)
      0.69, // Before(Operator, Space)
     -0.19, // Before(Operator, Level)
     -0.51, // Before(Operator, In)
     -0.30, // Before(Operator, Out)
     -0.04, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.44, // Before(Operand, Tight)
      0.15, // Before(Operand, Space)
     -0.44, // Before(Operand, Level)
     -0.74, // Before(Operand, In)
     -0.10, // Before(Operand, Out)
     -0.35, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.26, // Before(Invalid, Tight)
      0.01, // Before(Invalid, Space)
      0.55, // Before(Invalid, Level)
      0.40, // Before(Invalid, In)
      0.78, // Before(Invalid, Out)
      0.18, // Before(Invalid, FarOut)
      0.00, // Before(Invalid, Unknown)
      0.00, // Before(Edge, Tight)
      0.00, // Before(Edge, Space)
      0.02, // Before(Edge, Level)
      0.00, // Before(Edge, In)
      0.00, // Before(Edge, Out)
      0.00, // Before(Edge, FarOut)
      0.00, // Before(Edge, Unknown)
      0.28, // After(Terminator, Tight)
      0.63, // After(Terminator, Space)
     -0.83, // After(Terminator, Level)
     -0.40, // After(Terminator, In)
      0.65, // After(Terminator, Out)
      0.07, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.07, // After(Separator, Tight)
      0.23, // After(Separator, Space)
      0.35, // After(Separator, Level)
     -0.19, // After(Separator, In)
     -0.38, // After(Separator, Out)
     -0.01, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.24, // After(Opener, Tight)
      0.15, // After(Opener, Space)
      0.04, // After(Opener, Level)
      0.05, // After(Opener, In)
     -0.04, // After(Opener, Out)
     -0.02, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.23, // After(Closer, Tight)
     -0.04, // After(Closer, Space)
      0.01, // After(Closer, Level)
     -0.06, // After(Closer, In)
      0.12, // After(Closer, Out)
      0.03, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
     -0.26, // After(BlockOpener, Tight)
     -1.08, // After(BlockOpener, Space)
     -0.47, // After(BlockOpener, Level)
     -0.28, // After(BlockOpener, In)
     -0.44, // After(BlockOpener, Out)
     -0.06, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.66, // After(BlockCloser, Tight)
     -0.30, // After(BlockCloser, Space)
     -0.37, // After(BlockCloser, Level)
      0.32, // After(BlockCloser, In)
      0.94, // After(BlockCloser, Out)
      0.40, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.44, // After(Keyword, Tight)
      0.00, // After(Keyword, Space)
      1.02, // After(Keyword, Level)
      1.06, // After(Keyword, In)
      0.00, // After(Keyword, Out)
     -0.01, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
      0.23, // After(Link, Tight)
     -0.19, // After(Link, Space)
     -0.23, // After(Link, Level)
      0.15, // After(Link, In)
     -0.08, // After(Link, Out)
     -0.02, // After(Link, FarOut)
      0.00, // After(Link, Unknown)
      0.86, // After(Operator, Tight)
      1.24, // After(Operator, Space)
      0.36, // After(Operator, Level)
     -0.19, // After(Operator, In)
     -0.19, // After(Operator, Out)
     -0.01, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.30, // After(Operand, Tight)
      0.43, // After(Operand, Space)
      0.08, // After(Operand, Level)
      0.22, // After(Operand, In)
     -0.08, // After(Operand, Out)
     -0.07, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      0.49, // After(Invalid, Tight)
      1.17, // After(Invalid, Space)
      0.29, // After(Invalid, Level)
     -0.01, // After(Invalid, In)
      0.00, // After(Invalid, Out)
      0.00, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      1.00, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.58, // After(Edge, Out)
     -0.42, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.40, // UsualInFile
     -0.08, // UsualInShortFile
     -0.01, // GrowthInShortFile
     -0.08, // UsualBesideStatistics
     -0.11, // ShortBesideStatistics
      0.12, // UsualElsewhere
      0.09, // Spacing
      0.45, // Neighbours
      0.80, // Arguments
      0.55, // BetterIndented
      0.01, // WorseIndented
     -1.80, // NotBestIndented
     -4.00, // ClosesNothing
     -3.00, // SeparatesNothing
     -0.41, // BlockDistance
     -0.36, // Distance
     -2.72, // FurtherMissing
     -1.98, // FurtherExtra
     -0.33, // Cost
      2.64, // Doubled
     -1.04, // AloneOnLine
      1.60, // UnknownName
     -1.96, // DoubledOpener
      0.64, // OperandAlone
      1.30, // OperandFits
     -2.50, // RunsOn
     -0.35, // SameRole
      2.42, // Alike
      3.24, // SameCharacters
      1.00, // TurnedRound
      1.00, // Lookalike
      4.00, // Synonym
      2.09, // TwoWords
      4.15, // Misspelling
      1.89, // OtherCase
     -3.51, // WordInUse
      2.65, // Split
     -1.00, // Joined
      1.00, // Hyphen
      6.16, // KnownWords
      1.65, // EmptyPair
     -1.34, // Wrapped
      1.50, // WrappedLines
     -7.33, // Unwrapped
      3.00, // CutShort
     -1.98, // NotCode
      5.52, // MarkedLine
      6.53, // Heading
     -1.18, // LoneWord
      0.48, // WordsInARow
     -2.98, // ShapedAsCode
     -1.05, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      4.00, // PlainPattern
      2.00, // CostlyPlainPattern
     -1.50, // PatternCost
      1.00, // PatternLength
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.54, // FallsShort
     -1.72, // FallsAtOnce
     -1.19, // FallsBehind
     -0.61, // FallsLater
      4.00, // FallsAlike
      2.81, // Answers
     -2.33, // Unknown
     -0.00, // UnknownOddness
     -1.67, // UnknownInShortFile
     -2.44, // UnknownAllShort
];
