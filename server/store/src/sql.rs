//! SQL statements. Each is written with [`sql!`](crate::sql!), which lists it for the test that prepares
//! them all against the real schema. `clippy.toml` forbids sqlx's own ways to make a query.

use sqlx::postgres::{PgArguments, PgRow};
use sqlx::query::{Query, QueryAs, QueryScalar};
use sqlx::{FromRow, Postgres};

#[doc(hidden)]
pub use inventory::submit;

/// A statement that the tests have prepared.
#[derive(Clone, Copy)]
pub struct Statement {
    pub text: &'static str,
    /// The path of the module that holds it.
    pub module: &'static str,
}

inventory::collect!(Statement);

/// Makes a [`Statement`] from one or more pieces of literal text.
#[macro_export]
macro_rules! sql {
    ($($piece:expr),+ $(,)?) => {{
        const STATEMENT: $crate::sql::Statement = $crate::sql::Statement {
            text: concat!($($piece),+),
            module: module_path!(),
        };
        $crate::sql::submit!(STATEMENT);
        STATEMENT
    }};
}

/// Those of every crate that is linked into this program.
pub fn every_statement() -> impl Iterator<Item = &'static Statement> {
    inventory::iter::<Statement>.into_iter()
}

#[expect(clippy::disallowed_methods, reason = "the statement is listed")]
pub fn query<'q>(statement: Statement) -> Query<'q, Postgres, PgArguments> {
    sqlx::query(statement.text)
}

#[expect(clippy::disallowed_methods, reason = "the statement is listed")]
pub fn query_as<'q, Row>(statement: Statement) -> QueryAs<'q, Postgres, Row, PgArguments>
where
    Row: for<'r> FromRow<'r, PgRow>,
{
    sqlx::query_as(statement.text)
}

#[expect(clippy::disallowed_methods, reason = "the statement is listed")]
pub fn query_scalar<'q, Value>(
    statement: Statement,
) -> QueryScalar<'q, Postgres, Value, PgArguments>
where
    (Value,): for<'r> FromRow<'r, PgRow>,
{
    sqlx::query_scalar(statement.text)
}
