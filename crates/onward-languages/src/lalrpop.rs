//! From the start symbols of a lalrpop grammar to the tables and the lexer of one.

use onward::{NonterminalId, Symbol, Tables, TerminalId};
use onward_check::image::{Image, StoredLexer, TokenNames};
use onward_lalrpop::Grammar;

/// The tables for one start symbol, and the built-in lexer unless that is `extern`.
pub(crate) fn image(
    mut grammars: Vec<Grammar>,
    start: Option<&str>,
    error_rules: bool,
) -> Result<Image, String> {
    if start.is_none() && grammars.len() > 1 {
        let levels: Vec<_> = grammars.iter().flat_map(precedence_levels).collect();
        grammars.retain(|grammar| !levels.iter().any(|level| level == grammar.start()));
    }
    let names = grammars.iter().map(Grammar::start).collect::<Vec<_>>().join(", ");
    grammars.retain(|grammar| start.is_none_or(|start| start == grammar.start()));
    let grammar = match (&grammars[..], start) {
        ([grammar], _) => grammar,
        ([], Some(start)) => {
            return Err(format!("there is no `pub` symbol {start}; there are: {names}"));
        }
        _ => return Err(format!("choose a start symbol with --start: {names}")),
    };
    let tables = if error_rules { grammar.tables_with_error_rules() } else { grammar.tables() };
    let tables = tables.map_err(|error| error.to_string())?;
    let tokens = tables.terminals().skip(1).map(|it| token_names(&tables, it)).collect();
    let lexer = grammar.lexer_rules().map_or(StoredLexer::None, StoredLexer::Rules);
    Ok(Image { name: String::new(), tables, tokens, hints: String::new(), lexer })
}

fn token_names(tables: &Tables, terminal: TerminalId) -> TokenNames {
    let name = tables.terminal_name(terminal);
    let synonyms =
        tables.spelling(terminal).map(String::from).into_iter().chain([format!("{name:?}")]);
    TokenNames { name: Some(name.into()), synonyms: synonyms.collect(), ..TokenNames::default() }
}

/// lalrpop makes `E0`, `E1` and so on of a symbol `E` with precedence levels, and they are as `pub`
/// as that is. Each level has a rule that only names the one below.
fn precedence_levels(grammar: &Grammar) -> Vec<String> {
    let (Ok(tables), start) = (grammar.tables(), grammar.start()) else { return Vec::new() };
    let is_level =
        |name: &str| name.strip_prefix(start).is_some_and(|it| it.parse::<u32>().is_ok());
    let below = |&level: &NonterminalId| {
        tables.alternatives(level).iter().find_map(|&rule| match *tables.rhs(rule) {
            [Symbol::Nonterminal(it)] if is_level(tables.nonterminal_name(it)) => Some(it),
            _ => None,
        })
    };
    let levels = std::iter::successors(tables.nonterminal(start), below).skip(1);
    levels.map(|level| tables.nonterminal_name(level).to_owned()).collect()
}
