//! The weight of each feature, in nats. Written by `onward-compare fit`.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) static WEIGHTS: [f32; 247] = [
      0.43, // Missing(Terminator)
      0.58, // Missing(Separator)
     -1.57, // Missing(Opener)
      1.17, // Missing(Closer)
     -0.97, // Missing(BlockOpener)
     -0.04, // Missing(BlockCloser)
     -0.28, // Missing(Keyword)
     -2.00, // Missing(Operator)
     -0.20, // Missing(Operand)
     -2.00, // Missing(Invalid)
     -2.00, // Missing(Edge)
      0.08, // Extra(Terminator)
     -1.10, // Extra(Separator)
     -2.44, // Extra(Opener)
     -1.95, // Extra(Closer)
     -1.58, // Extra(BlockOpener)
     -1.08, // Extra(BlockCloser)
     -1.71, // Extra(Keyword)
     -2.40, // Extra(Operator)
     -1.46, // Extra(Operand)
     -3.14, // Extra(Invalid)
     -4.00, // Extra(Edge)
     -0.68, // Written(Terminator)
     -2.02, // Written(Separator)
     -2.88, // Written(Opener)
     -2.44, // Written(Closer)
     -2.20, // Written(BlockOpener)
     -1.27, // Written(BlockCloser)
     -1.94, // Written(Keyword)
     -1.74, // Written(Operator)
     -1.58, // Written(Operand)
     -4.86, // Written(Invalid)
     -4.00, // Written(Edge)
     -2.54, // Meant(Terminator)
     -1.74, // Meant(Separator)
     -2.45, // Meant(Opener)
     -2.62, // Meant(Closer)
     -1.90, // Meant(BlockOpener)
     -1.94, // Meant(BlockCloser)
     -2.44, // Meant(Keyword)
     -2.06, // Meant(Operator)
     -0.93, // Meant(Operand)
     -4.00, // Meant(Invalid)
     -4.00, // Meant(Edge)
     -0.82, // Before(Terminator, Tight)
     -1.02, // Before(Terminator, Space)
      0.47, // Before(Terminator, Level)
     -0.00, // Before(Terminator, In)
      0.21, // Before(Terminator, Out)
      0.32, // Before(Terminator, FarOut)
      0.00, // Before(Terminator, Unknown)
     -0.70, // Before(Separator, Tight)
      0.39, // Before(Separator, Space)
      0.27, // Before(Separator, Level)
      0.39, // Before(Separator, In)
      0.05, // Before(Separator, Out)
     -0.12, // Before(Separator, FarOut)
      0.00, // Before(Separator, Unknown)
      0.09, // Before(Opener, Tight)
      0.05, // Before(Opener, Space)
     -0.06, // Before(Opener, Level)
      0.05, // Before(Opener, In)
     -0.00, // Before(Opener, Out)
     -0.00, // Before(Opener, FarOut)
      0.00, // Before(Opener, Unknown)
     -0.07, // Before(Closer, Tight)
      0.56, // Before(Closer, Space)
     -0.26, // Before(Closer, Level)
     -0.02, // Before(Closer, In)
     -0.23, // Before(Closer, Out)
     -0.00, // Before(Closer, FarOut)
      0.00, // Before(Closer, Unknown)
      0.54, // Before(BlockOpener, Tight)
      0.20, // Before(BlockOpener, Space)
      0.17, // Before(BlockOpener, Level)
      0.85, // Before(BlockOpener, In)
     -0.25, // Before(BlockOpener, Out)
      0.00, // Before(BlockOpener, FarOut)
      0.00, // Before(BlockOpener, Unknown)
     -0.66, // Before(BlockCloser, Tight)
      0.11, // Before(BlockCloser, Space)
      0.26, // Before(BlockCloser, Level)
     -0.06, // Before(BlockCloser, In)
      0.06, // Before(BlockCloser, Out)
      0.09, // Before(BlockCloser, FarOut)
      0.00, // Before(BlockCloser, Unknown)
     -0.07, // Before(Keyword, Tight)
      1.04, // Before(Keyword, Space)
     -0.82, // Before(Keyword, Level)
     -0.03, // Before(Keyword, In)
     -0.35, // Before(Keyword, Out)
     -0.02, // Before(Keyword, FarOut)
      0.00, // Before(Keyword, Unknown)
      0.75, // Before(Operator, Tight)
      0.09, // Before(Operator, Space)
     -0.29, // Before(Operator, Level)
     -0.36, // Before(Operator, In)
     -0.26, // Before(Operator, Out)
     -0.04, // Before(Operator, FarOut)
      0.00, // Before(Operator, Unknown)
      0.69, // Before(Operand, Tight)
      0.09, // Before(Operand, Space)
     -0.15, // Before(Operand, Level)
     -0.40, // Before(Operand, In)
      0.14, // Before(Operand, Out)
     -0.04, // Before(Operand, FarOut)
      0.00, // Before(Operand, Unknown)
      0.06, // Before(Invalid, Tight)
      0.32, // Before(Invalid, Space)
      0.81, // Before(Invalid, Level)
      0.57, // Before(Invalid, In)
      0.74, // Before(Invalid, Out)
      0.09, // Before(Invalid, FarOut)
      0.00, // Before(Invalid, Unknown)
      0.00, // Before(Edge, Tight)
      0.00, // Before(Edge, Space)
     -0.00, // Before(Edge, Level)
      0.00, // Before(Edge, In)
      0.00, // Before(Edge, Out)
      0.00, // Before(Edge, FarOut)
      0.00, // Before(Edge, Unknown)
      0.27, // After(Terminator, Tight)
      0.34, // After(Terminator, Space)
     -0.78, // After(Terminator, Level)
     -0.26, // After(Terminator, In)
      0.42, // After(Terminator, Out)
      0.07, // After(Terminator, FarOut)
      0.00, // After(Terminator, Unknown)
     -0.33, // After(Separator, Tight)
      0.28, // After(Separator, Space)
      0.15, // After(Separator, Level)
      0.06, // After(Separator, In)
     -0.25, // After(Separator, Out)
     -0.03, // After(Separator, FarOut)
      0.00, // After(Separator, Unknown)
      0.09, // After(Opener, Tight)
     -0.13, // After(Opener, Space)
     -0.09, // After(Opener, Level)
      0.03, // After(Opener, In)
     -0.01, // After(Opener, Out)
     -0.00, // After(Opener, FarOut)
      0.00, // After(Opener, Unknown)
      0.08, // After(Closer, Tight)
      0.15, // After(Closer, Space)
     -0.02, // After(Closer, Level)
     -0.11, // After(Closer, In)
      0.08, // After(Closer, Out)
     -0.00, // After(Closer, FarOut)
      0.00, // After(Closer, Unknown)
      0.30, // After(BlockOpener, Tight)
     -0.29, // After(BlockOpener, Space)
     -0.27, // After(BlockOpener, Level)
     -0.08, // After(BlockOpener, In)
     -0.48, // After(BlockOpener, Out)
      0.01, // After(BlockOpener, FarOut)
      0.00, // After(BlockOpener, Unknown)
     -0.17, // After(BlockCloser, Tight)
      0.18, // After(BlockCloser, Space)
     -0.56, // After(BlockCloser, Level)
     -0.27, // After(BlockCloser, In)
      0.78, // After(BlockCloser, Out)
      0.60, // After(BlockCloser, FarOut)
      0.00, // After(BlockCloser, Unknown)
     -0.21, // After(Keyword, Tight)
     -0.13, // After(Keyword, Space)
      0.82, // After(Keyword, Level)
      1.12, // After(Keyword, In)
      0.02, // After(Keyword, Out)
     -0.10, // After(Keyword, FarOut)
      0.00, // After(Keyword, Unknown)
     -0.14, // After(Operator, Tight)
      0.41, // After(Operator, Space)
     -0.26, // After(Operator, Level)
     -0.11, // After(Operator, In)
     -0.11, // After(Operator, Out)
     -0.05, // After(Operator, FarOut)
      0.00, // After(Operator, Unknown)
     -0.51, // After(Operand, Tight)
      0.02, // After(Operand, Space)
      0.11, // After(Operand, Level)
      0.40, // After(Operand, In)
     -0.09, // After(Operand, Out)
     -0.12, // After(Operand, FarOut)
      0.00, // After(Operand, Unknown)
      0.44, // After(Invalid, Tight)
      0.98, // After(Invalid, Space)
      0.95, // After(Invalid, Level)
      0.21, // After(Invalid, In)
     -0.01, // After(Invalid, Out)
     -0.00, // After(Invalid, FarOut)
      0.00, // After(Invalid, Unknown)
      0.00, // After(Edge, Tight)
      0.00, // After(Edge, Space)
      0.34, // After(Edge, Level)
      0.00, // After(Edge, In)
     -0.23, // After(Edge, Out)
     -0.11, // After(Edge, FarOut)
      0.00, // After(Edge, Unknown)
      0.32, // UsualInFile
     -0.02, // UsualInShortFile
     -0.11, // UsualBesideStatistics
      0.15, // UsualElsewhere
      0.06, // Spacing
      0.42, // Neighbours
      0.25, // Arguments
      0.66, // BetterIndented
     -0.33, // WorseIndented
      1.22, // KnowsBlock
     -0.25, // BlockDistance
     -0.14, // Distance
     -2.38, // FurtherMissing
     -2.17, // FurtherExtra
     -0.02, // Cost
      2.24, // Doubled
     -1.31, // AloneOnLine
     -0.39, // UnknownName
     -0.16, // SameRole
      3.14, // Alike
     -1.50, // Lookalike
      3.61, // Misspelling
      1.20, // OtherCase
     -1.27, // WordInUse
      2.02, // Split
     -2.18, // Joined
      1.07, // Hyphen
      5.19, // KnownWords
      3.30, // EmptyPair
     -0.15, // Wrapped
     -1.95, // WrappedLines
     -6.53, // Unwrapped
      3.00, // CutShort
     -1.29, // NotCode
      8.67, // MarkedLine
      0.63, // WordsInARow
     -3.01, // ShapedAsCode
     -1.78, // MarksInLine
      5.00, // Pattern
      2.00, // CostlyPattern
      6.00, // Rewrite
      3.00, // DoubtfulRewrite
     -3.30, // FallsShort
     -0.82, // FallsAtOnce
     -1.13, // FallsBehind
      1.85, // Answers
     -2.82, // Unknown
     -0.01, // UnknownOddness
     -0.88, // UnknownAllShort
];
