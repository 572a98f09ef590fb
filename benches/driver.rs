//! The driver alone, on tokens. Each group holds two runs whose ratio is the figure of interest.

#![allow(missing_docs, reason = "criterion's macros make public items")]

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use onward::{Parser, Report, Sentences, Tables, TerminalId, Token};
use onward_generated::{Kind, pascal_tokens};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

fn check(tables: &Tables, tokens: &[Token]) -> Report {
    let mut parser = Parser::new(tables);
    parser.feed(tokens);
    parser.finish()
}

/// An error, n `b`s and n `c`s, which makes n + 1 stacks. Ten times the input must take at most
/// 15 times as long.
fn growing_stack_set(criterion: &mut Criterion) {
    let tables = onward_lalrpop::generate(onward_grammars::ABC).unwrap()[0].tables().unwrap();
    let token = |name| Token::new(tables.terminal(name).unwrap(), 0..0);
    let mut group = criterion.benchmark_group("abc");
    for n in [100_000, 1_000_000] {
        let run = || {
            let (b, c) = (std::iter::repeat_n(token("b"), n), std::iter::repeat_n(token("c"), n));
            onward::check(&tables, [token("c")].into_iter().chain(b).chain(c))
        };
        assert_eq!(run().errors().len(), 1);
        group.sample_size(20).bench_function(BenchmarkId::from_parameter(n), |b| b.iter(run));
    }
}

/// The same random programs through the driver and through lalrpop's parser with empty actions.
fn pascal_against_lalrpop(criterion: &mut Criterion) {
    let tables = &onward_lalrpop::generate(onward_grammars::PASCAL).unwrap()[0].tables().unwrap();
    let (sentences, mut rng) = (Sentences::new(tables), Xoshiro256PlusPlus::seed_from_u64(1));
    let programs =
        std::iter::repeat_with(|| sentences.generate(5000, |n| rng.random_range(0..n)).unwrap());
    let programs: Vec<Vec<TerminalId>> =
        programs.filter(|program| program.len() >= 500).take(200).collect();
    let token = |(index, &terminal)| Token::new(terminal, index..index + 1);
    let ours: Vec<Vec<_>> =
        programs.iter().map(|program| program.iter().enumerate().map(token).collect()).collect();
    let theirs: Vec<Vec<_>> =
        programs.iter().map(|program| Kind::stream(program.clone()).collect()).collect();

    let mut group = criterion.benchmark_group("pascal");
    group.throughput(Throughput::Elements(programs.iter().map(Vec::len).sum::<usize>() as u64));
    group.bench_function("onward", |b| {
        b.iter(|| assert!(ours.iter().all(|tokens| check(tables, tokens).is_valid())))
    });
    let parser = pascal_tokens::ProgramParser::new();
    group.bench_function("lalrpop", |b| {
        b.iter(|| {
            assert!(theirs.iter().all(|tokens| parser.parse(tokens.iter().copied()).is_ok()))
        });
    });
}

criterion_group!(benches, growing_stack_set, pascal_against_lalrpop);
criterion_main!(benches);
