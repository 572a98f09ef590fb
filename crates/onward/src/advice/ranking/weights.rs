//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 284] = [
     -0.04, // Missing(Terminator)
      0.77, // Missing(Separator)
     -0.13, // Missing(Opener)
      0.88, // Missing(Closer)
     -0.77, // Missing(BlockOpener)
      0.45, // Missing(BlockCloser)
     -0.50, // Missing(Keyword)
     -1.17, // Missing(Link)
     -3.03, // Missing(Operator)
     -1.04, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
      0.57, // Extra(Terminator)
     -0.72, // Extra(Separator)
     -0.93, // Extra(Opener)
     -1.12, // Extra(Closer)
     -2.24, // Extra(BlockOpener)
     -1.35, // Extra(BlockCloser)
     -2.18, // Extra(Keyword)
     -1.57, // Extra(Link)
     -1.22, // Extra(Operator)
     -2.12, // Extra(Operand)
     -0.74, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.86, // Written(Terminator)
     -1.87, // Written(Separator)
     -2.15, // Written(Opener)
     -1.45, // Written(Closer)
     -3.27, // Written(BlockOpener)
     -1.54, // Written(BlockCloser)
     -2.38, // Written(Keyword)
     -1.99, // Written(Link)
     -1.02, // Written(Operator)
     -1.55, // Written(Operand)
     -1.08, // Written(Invalid)
     -4.00, // Written(Edge)
     -3.16, // Meant(Terminator)
     -0.93, // Meant(Separator)
     -1.07, // Meant(Opener)
     -1.82, // Meant(Closer)
     -0.94, // Meant(BlockOpener)
     -0.83, // Meant(BlockCloser)
     -2.01, // Meant(Keyword)
     -1.51, // Meant(Link)
     -3.28, // Meant(Operator)
     -0.97, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.32, // Before(Terminator, Tight)
     -0.70, // Before(Terminator, Space)
      0.95, // Before(Terminator, Level)
     -0.05, // Before(Terminator, In)
      0.78, // Before(Terminator, Out)
      0.36, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.57, // Before(Separator, Tight)
      0.37, // Before(Separator, Space)
      0.31, // Before(Separator, Level)
      0.56, // Before(Separator, In)
     -0.24, // Before(Separator, Out)
      0.02, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.29, // Before(Opener, Tight)
      0.50, // Before(Opener, Space)
     -0.03, // Before(Opener, Level)
      0.06, // Before(Opener, In)
     -0.01, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -0.54, // Before(Closer, Tight)
      1.03, // Before(Closer, Space)
     -0.31, // Before(Closer, Level)
      0.41, // Before(Closer, In)
     -0.36, // Before(Closer, Out)
     -0.34, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
     -0.21, // Before(BlockOpener, Tight)
     -0.27, // Before(BlockOpener, Space)
      0.43, // Before(BlockOpener, Level)
      1.01, // Before(BlockOpener, In)
     -0.42, // Before(BlockOpener, Out)
     -0.12, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -1.11, // Before(BlockCloser, Tight)
     -0.45, // Before(BlockCloser, Space)
      0.69, // Before(BlockCloser, Level)
      0.02, // Before(BlockCloser, In)
      0.54, // Before(BlockCloser, Out)
      0.27, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.39, // Before(Keyword, Tight)
      0.79, // Before(Keyword, Space)
     -0.55, // Before(Keyword, Level)
     -0.23, // Before(Keyword, In)
     -0.67, // Before(Keyword, Out)
     -0.11, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.74, // Before(Link, Tight)
     -0.03, // Before(Link, Space)
     -0.20, // Before(Link, Level)
     -0.34, // Before(Link, In)
     -0.14, // Before(Link, Out)
     -0.02, // Before(Link, FarOut)
      0.00, // Before(Link, Unknown)
      1.99, // Before(Operator, Tight)
      0.73, // Before(Operator, Space)
     -0.29, // Before(Operator, Level)
     -0.49, // Before(Operator, In)
     -0.33, // Before(Operator, Out)
     -0.05, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.44, // Before(Operand, Tight)
      0.14, // Before(Operand, Space)
     -0.50, // Before(Operand, Level)
     -0.83, // Before(Operand, In)
     -0.14, // Before(Operand, Out)
     -0.31, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.77, // Before(Invalid, Tight)
      0.40, // Before(Invalid, Space)
      0.55, // Before(Invalid, Level)
      0.71, // Before(Invalid, In)
      0.96, // Before(Invalid, Out)
      0.45, // Before(Invalid, FarOut)
      0.00, // Before(Invalid, Unknown)
      0.00, // Before(Edge, Tight)
      0.00, // Before(Edge, Space)
      0.02, // Before(Edge, Level)
     -0.00, // Before(Edge, In)
      0.00, // Before(Edge, Out)
      0.00, // Before(Edge, FarOut)
      0.00, // Before(Edge, Unknown)
      0.30, // After(Terminator, Tight)
      0.60, // After(Terminator, Space)
     -0.84, // After(Terminator, Level)
     -0.40, // After(Terminator, In)
      0.66, // After(Terminator, Out)
      0.07, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.13, // After(Separator, Tight)
      0.21, // After(Separator, Space)
      0.28, // After(Separator, Level)
     -0.12, // After(Separator, In)
     -0.38, // After(Separator, Out)
     -0.01, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.18, // After(Opener, Tight)
      0.06, // After(Opener, Space)
      0.03, // After(Opener, Level)
      0.07, // After(Opener, In)
     -0.03, // After(Opener, Out)
     -0.03, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.16, // After(Closer, Tight)
     -0.08, // After(Closer, Space)
      0.00, // After(Closer, Level)
     -0.07, // After(Closer, In)
      0.16, // After(Closer, Out)
      0.03, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
     -0.31, // After(BlockOpener, Tight)
     -1.16, // After(BlockOpener, Space)
     -0.48, // After(BlockOpener, Level)
     -0.45, // After(BlockOpener, In)
     -0.46, // After(BlockOpener, Out)
     -0.06, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.70, // After(BlockCloser, Tight)
     -0.33, // After(BlockCloser, Space)
     -0.38, // After(BlockCloser, Level)
      0.34, // After(BlockCloser, In)
      0.90, // After(BlockCloser, Out)
      0.39, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.46, // After(Keyword, Tight)
     -0.06, // After(Keyword, Space)
      1.01, // After(Keyword, Level)
      1.11, // After(Keyword, In)
     -0.04, // After(Keyword, Out)
     -0.02, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
      0.56, // After(Link, Tight)
     -0.18, // After(Link, Space)
     -0.27, // After(Link, Level)
      0.20, // After(Link, In)
     -0.08, // After(Link, Out)
     -0.02, // After(Link, FarOut)
      0.00, // After(Link, Unknown)
      0.81, // After(Operator, Tight)
      1.14, // After(Operator, Space)
      0.31, // After(Operator, Level)
     -0.13, // After(Operator, In)
     -0.19, // After(Operator, Out)
     -0.02, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.34, // After(Operand, Tight)
      0.27, // After(Operand, Space)
      0.07, // After(Operand, Level)
      0.30, // After(Operand, In)
     -0.11, // After(Operand, Out)
      0.11, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      1.07, // After(Invalid, Tight)
      2.06, // After(Invalid, Space)
      0.35, // After(Invalid, Level)
     -0.00, // After(Invalid, In)
      0.13, // After(Invalid, Out)
      0.09, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      1.01, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.59, // After(Edge, Out)
     -0.41, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.41, // UsualInFile
     -0.12, // UsualInShortFile
      0.10, // GrowthInShortFile
     -0.13, // UsualBesideStatistics
      0.11, // UsualElsewhere
      0.08, // Spacing
      0.46, // Neighbours
      0.80, // Arguments
      0.57, // BetterIndented
      0.02, // WorseIndented
     -1.80, // NotBestIndented
     -4.00, // ClosesNothing
     -3.00, // SeparatesNothing
     -0.41, // BlockDistance
     -0.35, // Distance
     -2.79, // FurtherMissing
     -2.02, // FurtherExtra
     -0.31, // Cost
      2.60, // Doubled
     -0.99, // AloneOnLine
      0.70, // UnknownName
     -1.91, // DoubledOpener
     -0.03, // OperandAlone
      0.88, // OperandFits
     -0.36, // SameRole
      2.45, // Alike
      3.22, // SameCharacters
      1.00, // TurnedRound
      1.00, // Lookalike
      4.00, // Synonym
      2.09, // TwoWords
      4.08, // Misspelling
      1.83, // OtherCase
     -3.57, // WordInUse
      2.60, // Split
     -0.98, // Joined
      1.00, // Hyphen
      5.90, // KnownWords
      1.76, // EmptyPair
     -1.32, // Wrapped
      1.50, // WrappedLines
     -7.22, // Unwrapped
      3.00, // CutShort
     -1.83, // NotCode
      5.76, // MarkedLine
      6.86, // Heading
     -0.82, // LoneWord
      0.62, // WordsInARow
     -3.14, // ShapedAsCode
     -0.93, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      4.00, // PlainPattern
      2.00, // CostlyPlainPattern
     -1.50, // PatternCost
      1.00, // PatternLength
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.50, // FallsShort
     -1.73, // FallsAtOnce
     -1.19, // FallsBehind
     -0.61, // FallsLater
      4.00, // FallsAlike
      2.00, // Answers
     -2.30, // Unknown
      0.00, // UnknownOddness
     -1.63, // UnknownInShortFile
     -2.43, // UnknownAllShort
];
