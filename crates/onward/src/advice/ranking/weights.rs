//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 279] = [
     -0.03, // Missing(Terminator)
      0.23, // Missing(Separator)
     -0.47, // Missing(Opener)
      0.72, // Missing(Closer)
     -1.02, // Missing(BlockOpener)
      0.26, // Missing(BlockCloser)
     -0.38, // Missing(Keyword)
     -1.48, // Missing(Link)
     -2.96, // Missing(Operator)
     -1.37, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
     -0.18, // Extra(Terminator)
     -1.08, // Extra(Separator)
     -1.96, // Extra(Opener)
     -1.77, // Extra(Closer)
     -2.78, // Extra(BlockOpener)
     -1.38, // Extra(BlockCloser)
     -2.58, // Extra(Keyword)
     -1.89, // Extra(Link)
     -2.29, // Extra(Operator)
     -2.46, // Extra(Operand)
     -1.00, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.79, // Written(Terminator)
     -1.87, // Written(Separator)
     -2.49, // Written(Opener)
     -1.58, // Written(Closer)
     -3.25, // Written(BlockOpener)
     -1.82, // Written(BlockCloser)
     -2.54, // Written(Keyword)
     -2.23, // Written(Link)
     -1.39, // Written(Operator)
     -1.76, // Written(Operand)
     -0.96, // Written(Invalid)
     -4.00, // Written(Edge)
     -2.87, // Meant(Terminator)
     -1.32, // Meant(Separator)
     -1.54, // Meant(Opener)
     -1.95, // Meant(Closer)
     -1.44, // Meant(BlockOpener)
     -1.25, // Meant(BlockCloser)
     -2.11, // Meant(Keyword)
     -1.65, // Meant(Link)
     -2.85, // Meant(Operator)
     -1.11, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.18, // Before(Terminator, Tight)
     -0.83, // Before(Terminator, Space)
      0.59, // Before(Terminator, Level)
      0.06, // Before(Terminator, In)
      0.35, // Before(Terminator, Out)
      0.29, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.22, // Before(Separator, Tight)
      0.19, // Before(Separator, Space)
      0.36, // Before(Separator, Level)
      0.45, // Before(Separator, In)
     -0.15, // Before(Separator, Out)
     -0.12, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.29, // Before(Opener, Tight)
      0.47, // Before(Opener, Space)
     -0.13, // Before(Opener, Level)
      0.04, // Before(Opener, In)
     -0.01, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -0.33, // Before(Closer, Tight)
      0.50, // Before(Closer, Space)
     -0.25, // Before(Closer, Level)
      0.36, // Before(Closer, In)
     -0.26, // Before(Closer, Out)
     -0.21, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
     -0.17, // Before(BlockOpener, Tight)
     -0.16, // Before(BlockOpener, Space)
      0.22, // Before(BlockOpener, Level)
      0.69, // Before(BlockOpener, In)
     -0.26, // Before(BlockOpener, Out)
     -0.07, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -0.92, // Before(BlockCloser, Tight)
     -0.08, // Before(BlockCloser, Space)
      0.57, // Before(BlockCloser, Level)
     -0.16, // Before(BlockCloser, In)
      0.35, // Before(BlockCloser, Out)
      0.27, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.24, // Before(Keyword, Tight)
      0.85, // Before(Keyword, Space)
     -0.68, // Before(Keyword, Level)
     -0.22, // Before(Keyword, In)
     -0.31, // Before(Keyword, Out)
     -0.03, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.44, // Before(Link, Tight)
     -0.14, // Before(Link, Space)
     -0.15, // Before(Link, Level)
     -0.18, // Before(Link, In)
     -0.08, // Before(Link, Out)
     -0.02, // Before(Link, FarOut)
      0.00, // Before(Link, Unknown)
      1.44, // Before(Operator, Tight)
      0.36, // Before(Operator, Space)
     -0.24, // Before(Operator, Level)
     -0.38, // Before(Operator, In)
     -0.23, // Before(Operator, Out)
     -0.01, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.37, // Before(Operand, Tight)
      0.01, // Before(Operand, Space)
     -0.38, // Before(Operand, Level)
     -0.46, // Before(Operand, In)
     -0.00, // Before(Operand, Out)
     -0.23, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.72, // Before(Invalid, Tight)
      0.41, // Before(Invalid, Space)
      0.51, // Before(Invalid, Level)
      0.48, // Before(Invalid, In)
      0.81, // Before(Invalid, Out)
      0.18, // Before(Invalid, FarOut)
      0.00, // Before(Invalid, Unknown)
      0.00, // Before(Edge, Tight)
      0.00, // Before(Edge, Space)
     -0.00, // Before(Edge, Level)
      0.00, // Before(Edge, In)
      0.00, // Before(Edge, Out)
      0.00, // Before(Edge, FarOut)
      0.00, // Before(Edge, Unknown)
      0.30, // After(Terminator, Tight)
      0.46, // After(Terminator, Space)
     -0.78, // After(Terminator, Level)
     -0.25, // After(Terminator, In)
      0.40, // After(Terminator, Out)
      0.01, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.08, // After(Separator, Tight)
      0.24, // After(Separator, Space)
      0.23, // After(Separator, Level)
     -0.09, // After(Separator, In)
     -0.23, // After(Separator, Out)
     -0.02, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.08, // After(Opener, Tight)
     -0.11, // After(Opener, Space)
      0.11, // After(Opener, Level)
     -0.02, // After(Opener, In)
     -0.01, // After(Opener, Out)
     -0.02, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.24, // After(Closer, Tight)
     -0.08, // After(Closer, Space)
      0.00, // After(Closer, Level)
     -0.12, // After(Closer, In)
      0.08, // After(Closer, Out)
      0.02, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
     -0.08, // After(BlockOpener, Tight)
     -1.14, // After(BlockOpener, Space)
     -0.27, // After(BlockOpener, Level)
     -0.03, // After(BlockOpener, In)
     -0.43, // After(BlockOpener, Out)
     -0.02, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.66, // After(BlockCloser, Tight)
     -0.16, // After(BlockCloser, Space)
     -0.34, // After(BlockCloser, Level)
     -0.05, // After(BlockCloser, In)
      0.47, // After(BlockCloser, Out)
      0.25, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.15, // After(Keyword, Tight)
     -0.13, // After(Keyword, Space)
      0.89, // After(Keyword, Level)
      1.00, // After(Keyword, In)
      0.05, // After(Keyword, Out)
     -0.05, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
      0.42, // After(Link, Tight)
     -0.08, // After(Link, Space)
     -0.24, // After(Link, Level)
     -0.01, // After(Link, In)
     -0.06, // After(Link, Out)
     -0.01, // After(Link, FarOut)
      0.00, // After(Link, Unknown)
      0.51, // After(Operator, Tight)
      0.94, // After(Operator, Space)
      0.28, // After(Operator, Level)
     -0.10, // After(Operator, In)
     -0.13, // After(Operator, Out)
     -0.02, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.29, // After(Operand, Tight)
      0.15, // After(Operand, Space)
     -0.01, // After(Operand, Level)
      0.35, // After(Operand, In)
      0.12, // After(Operand, Out)
      0.05, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      1.09, // After(Invalid, Tight)
      1.50, // After(Invalid, Space)
      0.19, // After(Invalid, Level)
     -0.00, // After(Invalid, In)
      0.17, // After(Invalid, Out)
      0.00, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      0.37, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.22, // After(Edge, Out)
     -0.15, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.39, // UsualInFile
     -0.02, // UsualInShortFile
     -0.13, // UsualBesideStatistics
      0.14, // UsualElsewhere
      0.09, // Spacing
      0.47, // Neighbours
      0.18, // Arguments
      0.52, // BetterIndented
      0.26, // WorseIndented
     -2.04, // NotBestIndented
     -4.00, // ClosesNothing
     -3.00, // SeparatesNothing
     -0.42, // BlockDistance
     -0.21, // Distance
     -2.54, // FurtherMissing
     -1.90, // FurtherExtra
     -0.18, // Cost
      2.26, // Doubled
     -1.26, // AloneOnLine
      0.70, // UnknownName
     -0.39, // SameRole
      2.46, // Alike
      3.28, // SameCharacters
      1.00, // TurnedRound
      1.00, // Lookalike
      4.00, // Synonym
      2.30, // TwoWords
      3.31, // Misspelling
      1.82, // OtherCase
     -4.18, // WordInUse
      2.13, // Split
     -1.57, // Joined
      1.00, // Hyphen
      6.33, // KnownWords
      2.34, // EmptyPair
     -1.82, // Wrapped
      1.50, // WrappedLines
     -6.88, // Unwrapped
      3.00, // CutShort
     -2.00, // NotCode
      6.20, // MarkedLine
      6.06, // Heading
     -1.11, // LoneWord
      0.63, // WordsInARow
     -2.99, // ShapedAsCode
     -0.78, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      4.00, // PlainPattern
      2.00, // CostlyPlainPattern
     -1.50, // PatternCost
      1.00, // PatternLength
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.55, // FallsShort
     -0.94, // FallsAtOnce
     -1.14, // FallsBehind
     -0.58, // FallsLater
      4.00, // FallsAlike
      2.12, // Answers
     -2.26, // Unknown
     -0.07, // UnknownOddness
     -2.25, // UnknownAllShort
];
