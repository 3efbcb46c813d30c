//! What `lucas_chain!` is asked for.

use linrec_chains::StepCosts;
use num_bigint::BigUint;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, Result, Token, bracketed, token};

pub(super) struct ChainRequest {
    pub(super) factors: Vec<(BigUint, Span)>,
    pub(super) costs: StepCosts,
}

impl Parse for ChainRequest {
    fn parse(input: ParseStream) -> Result<Self> {
        let factors = if input.peek(token::Bracket) { list(input)? } else { vec![natural(input)?] };
        let (mut add, mut double) = (None, None);
        while has_more(input)? {
            let advice = "expected `add` or `double`; a list of factors goes in brackets: `[3, 5]`";
            let key: Ident = expect(input, advice)?;
            let unknown = "unknown key; the keys are `add` and `double`";
            let weight = match key.to_string().as_str() {
                "add" => &mut add,
                "double" => &mut double,
                _ => return Err(Error::new(key.span(), unknown)),
            };
            input.parse::<Token![=]>()?;
            let (value, span) = natural(input)?;
            let value =
                u32::try_from(value).map_err(|_| Error::new(span, "a cost must fit `u32`"))?;
            if weight.replace(value).is_some() {
                return Err(Error::new(key.span(), format!("`{key}` is given twice; remove one")));
            }
        }
        let costs = StepCosts { add: add.unwrap_or(1), double: double.unwrap_or(1) };
        Ok(Self { factors, costs })
    }
}

fn list(input: ParseStream) -> Result<Vec<(BigUint, Span)>> {
    let inside;
    let brackets = bracketed!(inside in input);
    if inside.is_empty() {
        return Err(Error::new(brackets.span.join(), "the list needs at least one factor"));
    }
    let mut factors = vec![natural(&inside)?];
    while has_more(&inside)? {
        factors.push(natural(&inside)?);
    }
    Ok(factors)
}

/// Reads the comma after an item, which the last one may lack.
fn has_more(input: ParseStream) -> Result<bool> {
    let advice = "expected `,`; write the index as one literal, or as a list of factors: `[3, 5]`";
    Ok(!input.is_empty() && expect::<Token![,]>(input, advice).map(|_| !input.is_empty())?)
}

fn expect<T: Parse>(input: ParseStream, advice: &str) -> Result<T> {
    input.parse().map_err(|error| Error::new(error.span(), advice))
}

fn natural(input: ParseStream) -> Result<(BigUint, Span)> {
    let advice = "expected an integer literal such as `101`; \
                  for an index that is not a literal, use `Chain::best` or `Prac`";
    let literal: LitInt = expect(input, advice)?;
    let span = literal.span();
    if !matches!(literal.suffix().chars().next(), None | Some('u' | 'i')) {
        return Err(Error::new(span, advice));
    }
    let negative = "this cannot be negative; for X(-n), negate the result of the chain for n";
    Ok((literal.base10_digits().parse().map_err(|_| Error::new(span, negative))?, span))
}
