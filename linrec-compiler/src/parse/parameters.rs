//! Clauses that give a name a value, as in `for k = 8`.

use super::{BodyParser, Dialect};
use crate::reduce::NormalForm;
use crate::{Conflict, NotLinear, Result, Syntax, any_nested, count_nested, find_nested};

/// Binds each parameter. One may use another that is written before or after it.
pub(super) fn bind(parser: &mut BodyParser) -> Result<()> {
    let mut open = parser.keys.parameters.clone();
    let dialect = std::mem::replace(&mut parser.scope.dialect, Dialect::Equation);
    while let Some(first) = open.first() {
        let is_open = |text: &str| open.iter().any(|key| key.name.text == text);
        parser.budget.spend(open.iter().map(|key| count_nested(key.value)).sum(), 64)?;
        let ready =
            open.iter().position(|key| !any_nested(key.value, |token| is_open(&token.text)));
        let ready = ready.ok_or_else(|| Conflict.at(first.name, "this value depends on itself"))?;
        let key = open.remove(ready);
        let index = find_nested(key.value, |token| token.text == "n");
        let index = index.filter(|index| parser.scope.binding(index).is_none());
        NotLinear.refuse(index, "a parameter that depends on the index is not supported")?;
        let (name, value) = (&key.name.text, parser.value(key.value)?);
        Syntax.ensure(!value.numerator.has_symbols(), key.value, "a parameter must be a number")?;
        let message = format!("`{name}` is given twice: remove one");
        Conflict.ensure(parser.scope.binding(key.name).is_none(), key.name.as_ref(), &message)?;
        parser.scope.bindings.push((name.clone(), Some(NormalForm::rational(value))));
    }
    parser.scope.dialect = dialect;
    Ok(())
}
