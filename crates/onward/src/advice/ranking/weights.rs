//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 284] = [
     -0.03, // Missing(Terminator)
      0.76, // Missing(Separator)
     -0.10, // Missing(Opener)
      0.91, // Missing(Closer)
     -0.78, // Missing(BlockOpener)
      0.48, // Missing(BlockCloser)
     -0.49, // Missing(Keyword)
     -1.15, // Missing(Link)
     -2.99, // Missing(Operator)
     -0.99, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
      0.66, // Extra(Terminator)
     -0.55, // Extra(Separator)
     -0.90, // Extra(Opener)
     -1.07, // Extra(Closer)
     -2.18, // Extra(BlockOpener)
     -1.30, // Extra(BlockCloser)
     -2.07, // Extra(Keyword)
     -1.49, // Extra(Link)
     -1.10, // Extra(Operator)
     -2.07, // Extra(Operand)
     -0.74, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.85, // Written(Terminator)
     -1.74, // Written(Separator)
     -2.08, // Written(Opener)
     -1.37, // Written(Closer)
     -3.29, // Written(BlockOpener)
     -1.54, // Written(BlockCloser)
     -2.33, // Written(Keyword)
     -1.99, // Written(Link)
     -0.99, // Written(Operator)
     -1.55, // Written(Operand)
     -1.14, // Written(Invalid)
     -4.00, // Written(Edge)
     -3.14, // Meant(Terminator)
     -0.92, // Meant(Separator)
     -1.03, // Meant(Opener)
     -1.76, // Meant(Closer)
     -0.94, // Meant(BlockOpener)
     -0.80, // Meant(BlockCloser)
     -2.03, // Meant(Keyword)
     -1.48, // Meant(Link)
     -3.20, // Meant(Operator)
     -0.94, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.32, // Before(Terminator, Tight)
     -0.69, // Before(Terminator, Space)
      0.96, // Before(Terminator, Level)
     -0.05, // Before(Terminator, In)
      0.80, // Before(Terminator, Out)
      0.36, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.49, // Before(Separator, Tight)
      0.41, // Before(Separator, Space)
      0.35, // Before(Separator, Level)
      0.60, // Before(Separator, In)
     -0.22, // Before(Separator, Out)
      0.02, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.24, // Before(Opener, Tight)
      0.46, // Before(Opener, Space)
     -0.03, // Before(Opener, Level)
      0.06, // Before(Opener, In)
     -0.01, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -0.55, // Before(Closer, Tight)
      1.01, // Before(Closer, Space)
     -0.34, // Before(Closer, Level)
      0.43, // Before(Closer, In)
     -0.38, // Before(Closer, Out)
     -0.34, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
     -0.20, // Before(BlockOpener, Tight)
     -0.29, // Before(BlockOpener, Space)
      0.45, // Before(BlockOpener, Level)
      1.00, // Before(BlockOpener, In)
     -0.44, // Before(BlockOpener, Out)
     -0.12, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -1.11, // Before(BlockCloser, Tight)
     -0.44, // Before(BlockCloser, Space)
      0.68, // Before(BlockCloser, Level)
      0.04, // Before(BlockCloser, In)
      0.54, // Before(BlockCloser, Out)
      0.24, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.37, // Before(Keyword, Tight)
      0.82, // Before(Keyword, Space)
     -0.56, // Before(Keyword, Level)
     -0.21, // Before(Keyword, In)
     -0.67, // Before(Keyword, Out)
     -0.11, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.72, // Before(Link, Tight)
     -0.01, // Before(Link, Space)
     -0.19, // Before(Link, Level)
     -0.34, // Before(Link, In)
     -0.14, // Before(Link, Out)
     -0.03, // Before(Link, FarOut)
      0.00, // Before(Link, Unknown)
      1.96, // Before(Operator, Tight)
      0.73, // Before(Operator, Space)
     -0.28, // Before(Operator, Level)
     -0.51, // Before(Operator, In)
     -0.32, // Before(Operator, Out)
     -0.05, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.41, // Before(Operand, Tight)
      0.14, // Before(Operand, Space)
     -0.50, // Before(Operand, Level)
     -0.84, // Before(Operand, In)
     -0.14, // Before(Operand, Out)
     -0.31, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.77, // Before(Invalid, Tight)
      0.39, // Before(Invalid, Space)
      0.54, // Before(Invalid, Level)
      0.70, // Before(Invalid, In)
      0.98, // Before(Invalid, Out)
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
      0.61, // After(Terminator, Space)
     -0.84, // After(Terminator, Level)
     -0.39, // After(Terminator, In)
      0.65, // After(Terminator, Out)
      0.07, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.07, // After(Separator, Tight)
      0.24, // After(Separator, Space)
      0.30, // After(Separator, Level)
     -0.07, // After(Separator, In)
     -0.34, // After(Separator, Out)
     -0.01, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.19, // After(Opener, Tight)
      0.06, // After(Opener, Space)
      0.04, // After(Opener, Level)
      0.06, // After(Opener, In)
     -0.03, // After(Opener, Out)
     -0.03, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.16, // After(Closer, Tight)
     -0.10, // After(Closer, Space)
      0.01, // After(Closer, Level)
     -0.07, // After(Closer, In)
      0.17, // After(Closer, Out)
      0.03, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
     -0.32, // After(BlockOpener, Tight)
     -1.14, // After(BlockOpener, Space)
     -0.48, // After(BlockOpener, Level)
     -0.43, // After(BlockOpener, In)
     -0.46, // After(BlockOpener, Out)
     -0.06, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.70, // After(BlockCloser, Tight)
     -0.34, // After(BlockCloser, Space)
     -0.38, // After(BlockCloser, Level)
      0.33, // After(BlockCloser, In)
      0.89, // After(BlockCloser, Out)
      0.37, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.45, // After(Keyword, Tight)
     -0.06, // After(Keyword, Space)
      1.01, // After(Keyword, Level)
      1.10, // After(Keyword, In)
     -0.01, // After(Keyword, Out)
     -0.04, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
      0.56, // After(Link, Tight)
     -0.18, // After(Link, Space)
     -0.27, // After(Link, Level)
      0.19, // After(Link, In)
     -0.08, // After(Link, Out)
     -0.01, // After(Link, FarOut)
      0.00, // After(Link, Unknown)
      0.78, // After(Operator, Tight)
      1.14, // After(Operator, Space)
      0.31, // After(Operator, Level)
     -0.12, // After(Operator, In)
     -0.19, // After(Operator, Out)
     -0.02, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.33, // After(Operand, Tight)
      0.25, // After(Operand, Space)
      0.06, // After(Operand, Level)
      0.28, // After(Operand, In)
     -0.13, // After(Operand, Out)
      0.11, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      1.08, // After(Invalid, Tight)
      2.05, // After(Invalid, Space)
      0.34, // After(Invalid, Level)
     -0.00, // After(Invalid, In)
      0.14, // After(Invalid, Out)
      0.09, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      1.01, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.59, // After(Edge, Out)
     -0.41, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.40, // UsualInFile
     -0.11, // UsualInShortFile
      0.12, // GrowthInShortFile
     -0.13, // UsualBesideStatistics
      0.12, // UsualElsewhere
      0.08, // Spacing
      0.47, // Neighbours
      0.17, // Arguments
      0.57, // BetterIndented
      0.05, // WorseIndented
     -1.80, // NotBestIndented
     -4.00, // ClosesNothing
     -3.00, // SeparatesNothing
     -0.39, // BlockDistance
     -0.36, // Distance
     -2.79, // FurtherMissing
     -2.10, // FurtherExtra
     -0.30, // Cost
      2.56, // Doubled
     -1.01, // AloneOnLine
      0.70, // UnknownName
     -1.87, // DoubledOpener
      0.00, // OperandAlone
      0.87, // OperandFits
     -0.34, // SameRole
      2.42, // Alike
      3.19, // SameCharacters
      1.00, // TurnedRound
      1.00, // Lookalike
      4.00, // Synonym
      2.36, // TwoWords
      4.06, // Misspelling
      1.76, // OtherCase
     -3.63, // WordInUse
      2.58, // Split
     -0.96, // Joined
      1.00, // Hyphen
      6.10, // KnownWords
      1.76, // EmptyPair
     -1.27, // Wrapped
      1.50, // WrappedLines
     -7.20, // Unwrapped
      3.00, // CutShort
     -1.79, // NotCode
      5.78, // MarkedLine
      6.85, // Heading
     -0.82, // LoneWord
      0.63, // WordsInARow
     -3.14, // ShapedAsCode
     -0.91, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      4.00, // PlainPattern
      2.00, // CostlyPlainPattern
     -1.50, // PatternCost
      1.00, // PatternLength
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.56, // FallsShort
     -1.69, // FallsAtOnce
     -1.15, // FallsBehind
     -0.65, // FallsLater
      4.00, // FallsAlike
      2.02, // Answers
     -2.28, // Unknown
      0.00, // UnknownOddness
     -1.61, // UnknownInShortFile
     -2.44, // UnknownAllShort
];
