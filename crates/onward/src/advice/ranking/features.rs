//! The evidence for a repair, as named features. Its score is their weighted sum.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::weights::WEIGHTS;
use crate::advice::page::Gap;
use crate::advice::roles::Role;

/// Defines [`Cue`], with the weight that each has before any fitting.
macro_rules! cues {
    ($($(#[$doc:meta])* $name:ident = $prior:expr,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub(super) enum Cue { $($(#[$doc])* $name,)* }

        const CUES: &[(Cue, f32)] = &[$((Cue::$name, $prior),)*];
    };
}

// Priors are in nats. Fitting pulls each weight towards its prior, so those of cues that generated
// slips seldom show, such as patterns, stay near what stands here.
cues! {
    /// How much more usual the tokens and line breaks become, by the file's own counts.
    UsualInFile = 0.6,
    /// The same again, the shorter the file is.
    UsualInShortFile = 0.0,
    /// For a repair that adds to a file of a line or two, where priors alone favour the shorter text.
    GrowthInTinyFile = 0.5,
    /// The same as the first two, where there are statistics too.
    UsualBesideStatistics = -0.2,
    ShortBesideStatistics = -0.2,
    /// The same by the statistics in the hints.
    UsualElsewhere = 0.5,
    /// How much better the spaces that were typed then fit the file's habits.
    Spacing = 0.5,
    /// Whether names get the neighbours that they have elsewhere.
    Neighbours = 0.5,
    /// Whether calls get as many arguments as they have elsewhere.
    Arguments = 0.8,
    /// Disagreements of pairs and indentation that go, and that come.
    BetterIndented = 2.0,
    WorseIndented = -2.0,
    /// Disagreements that a rival does not leave.
    NotBestIndented = -1.5,
    /// After an earlier error any closer fits. This one has no opener in sight.
    ClosesNothing = -5.5,
    /// So does any separator. This one ends a line among statements.
    SeparatesNothing = -4.0,
    /// The log of the distance to the offending token, for a block's opener or closer and for others.
    BlockDistance = 0.0,
    Distance = -0.5,
    /// For each token after the first that is put in, and that is dropped.
    FurtherMissing = -1.0,
    FurtherExtra = -1.0,
    /// For each unit of cost that the hints give above the default.
    Cost = -0.5,
    /// What is dropped stands beside its twin; has a line to itself; is a name used nowhere else.
    Doubled = 2.0,
    AloneOnLine = 0.0,
    UnknownName = 2.0,
    /// The twins are openers within a line, which often stand so.
    DoubledOpener = -1.5,
    /// A name or value is dropped that has a line to itself, and one that a separator would keep.
    OperandAlone = -1.0,
    OperandFits = -1.0,
    /// That separator would end a line, which now runs on for a dropped name or a new operator.
    RunsOn = -2.5,
    /// A token for another of its role, and for one that looks like it.
    SameRole = 1.0,
    Alike = 4.0,
    /// One is the other twice over, as `==` is `=`, or has its characters in another order.
    SameCharacters = 2.0,
    TurnedRound = 1.0,
    /// Several tokens for one that looks like them; another language's way to write it; and two
    /// keywords for one.
    Lookalike = 1.0,
    Synonym = 4.0,
    TwoWords = 2.0,
    Misspelling = 0.0,
    /// The misspelling is only in the case of letters.
    OtherCase = 1.0,
    /// The word that would be misspelt, split or joined is used elsewhere as it stands.
    WordInUse = -2.0,
    Split = -2.0,
    Joined = -3.0,
    Hyphen = 1.0,
    /// The names that a split or a join gives are used elsewhere.
    KnownWords = 3.0,
    /// Both halves of a pair: with nothing between, round tokens, round lines, or dropped.
    EmptyPair = 2.0,
    Wrapped = -1.0,
    WrappedLines = 1.5,
    Unwrapped = -6.0,
    /// Closers for all that is open, in a text that is cut short.
    CutShort = 3.0,
    /// Whole lines are dropped, and the signs of their being prose.
    NotCode = -3.0,
    MarkedLine = 8.0,
    Heading = 3.0,
    LoneWord = -2.0,
    WordsInARow = 2.0,
    ShapedAsCode = -3.0,
    MarksInLine = -1.0,
    /// A pattern of the hints, with a cost of 1 and with more.
    Pattern = 5.0,
    CostlyPattern = 2.0,
    /// The same for one whose edit would be tried anyway, and is judged as that too.
    PlainPattern = 4.0,
    CostlyPlainPattern = 2.0,
    /// For each unit of a pattern's cost above 2.
    PatternCost = -1.5,
    /// For each symbol that it matches beyond two. A longer one knows more.
    PatternLength = 1.0,
    /// A lexer's proposal, if it may be sure and if not.
    Rewrite = 6.0,
    DoubtfulRewrite = 3.0,
    /// The parser stops where the engine saw no error; does so at once; and before some rival does.
    FallsShort = -3.0,
    FallsAtOnce = -2.0,
    FallsBehind = -3.0,
    /// It stops only on a later line, and does so at the same slip again.
    FallsLater = 1.0,
    FallsAlike = 4.0,
    /// For each later error that it answers too.
    Answers = 3.0,
    /// The rest are for the chance that no candidate is right: its base, how odd the written tokens
    /// are, whether the file is short, and whether every candidate falls short.
    Unknown = -3.0,
    UnknownOddness = 0.3,
    UnknownInShortFile = 0.0,
    UnknownAllShort = -3.0,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Feature {
    Cue(Cue),
    /// A token of this role was left out, or is one too many.
    Missing(Role),
    Extra(Role),
    /// One token stands for another: the role of what was written, and of what was meant.
    Written(Role),
    Meant(Role),
    /// How many more tokens of a role come before a gap of this kind, and after one. These are what
    /// a short file falls back on.
    Before(Role, Gap),
    After(Role, Gap),
}

impl From<Cue> for Feature {
    fn from(cue: Cue) -> Self {
        Self::Cue(cue)
    }
}

impl Feature {
    /// All of them, in the order of their indices.
    fn all() -> impl Iterator<Item = Self> {
        let by_role =
            [Self::Missing, Self::Extra, Self::Written, Self::Meant].map(|of| Role::ALL.map(of));
        let by_gap = [Self::Before, Self::After]
            .map(|of| Role::ALL.map(|role| Gap::ALL.map(|gap| of(role, gap))));
        let cues = CUES.iter().map(|&(cue, _)| Self::Cue(cue));
        by_role.into_iter().flatten().chain(by_gap.into_iter().flatten().flatten()).chain(cues)
    }

    fn index(self) -> usize {
        const ROLES: usize = Role::ALL.len();
        const GAPS: usize = Gap::ALL.len();
        match self {
            Self::Missing(role) => role as usize,
            Self::Extra(role) => ROLES + role as usize,
            Self::Written(role) => 2 * ROLES + role as usize,
            Self::Meant(role) => 3 * ROLES + role as usize,
            Self::Before(role, gap) => 4 * ROLES + role as usize * GAPS + gap as usize,
            Self::After(role, gap) => (4 + GAPS) * ROLES + role as usize * GAPS + gap as usize,
            Self::Cue(cue) => (4 + 2 * GAPS) * ROLES + cue as usize,
        }
    }

    /// With a list of features other than that of the last fitting, all have their priors.
    fn weight(self) -> f32 {
        const COUNT: usize = (4 + 2 * Gap::ALL.len()) * Role::ALL.len() + CUES.len();
        WEIGHTS
            .get(self.index())
            .filter(|_| WEIGHTS.len() == COUNT)
            .copied()
            .unwrap_or_else(|| self.prior())
    }

    /// A given token is easily left out. A given stray or wrong token is one of many that could have
    /// been typed, so repairs that delete or replace start behind.
    fn prior(self) -> f32 {
        match self {
            Self::Cue(cue) => CUES[cue as usize].1,
            Self::Missing(role) if role.is_punctuation() => 0.0,
            Self::Missing(_) => -2.0,
            Self::Extra(Role::Invalid) | Self::Written(Role::Invalid) => -3.0,
            Self::Extra(_) | Self::Written(_) | Self::Meant(_) => -4.0,
            Self::Before(..) | Self::After(..) => 0.0,
        }
    }
}

/// A feature, for those who fit the weights.
#[derive(Clone, Debug)]
pub struct Weighted {
    /// As in the source.
    pub name: String,
    /// Its weight before any fitting.
    pub prior: f32,
    /// Its weight now.
    pub weight: f32,
}

/// All features, by index.
pub fn features() -> Vec<Weighted> {
    let name = |feature| match feature {
        Feature::Cue(cue) => format!("{cue:?}"),
        _ => format!("{feature:?}"),
    };
    Feature::all()
        .map(|it| Weighted { name: name(it), prior: it.prior(), weight: it.weight() })
        .collect()
}

/// A weighted sum, with its terms if they are recorded.
#[derive(Clone, Debug, Default)]
pub(super) struct Evidence {
    pub(super) score: f32,
    pub(super) terms: Option<Vec<(usize, f32)>>,
}

impl Evidence {
    pub(super) fn add(&mut self, feature: impl Into<Feature>, value: f32) {
        let feature = feature.into();
        self.score += value * feature.weight();
        if let Some(terms) = self.terms.as_mut().filter(|_| value != 0.0) {
            terms.push((feature.index(), value));
        }
    }

    pub(super) fn note(&mut self, feature: impl Into<Feature>, holds: bool) {
        self.add(feature, f32::from(holds));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_feature_has_its_own_fitted_weight() {
        assert!(Feature::all().map(Feature::index).eq(0..WEIGHTS.len()));
    }
}
