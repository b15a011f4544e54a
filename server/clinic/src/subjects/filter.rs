//! Narrows the subjects by the indexes, for a search that has conditions of its own.

use chrono::{DateTime, NaiveDate, Utc};
use sqlx::PgPool;
use tacho_access::audit::AuditedAction;
use tacho_api::SubjectId;
use tacho_store::{Result, sql};

/// Every condition that is given must hold. Pairs are a first and a last value.
#[derive(Default)]
pub struct Filter {
    pub ids: Option<Vec<SubjectId>>,
    /// The subject has an identifier with one of these values.
    pub identifiers: Option<Vec<String>>,
    /// One of [`crate::subject_terms::words`], which begins a word of the subject's.
    pub word: Option<String>,
    pub born: [Option<NaiveDate>; 2],
    pub updated: [Option<DateTime<Utc>>; 2],
    pub before: Option<SubjectId>,
}

impl Filter {
    /// At most `most` of the actor's subjects, newest first.
    pub(crate) async fn apply(
        &self,
        db: &PgPool,
        action: &AuditedAction<'_>,
        most: usize,
    ) -> Result<Vec<SubjectId>> {
        let ids = sql::query_scalar(sql!(
            "SELECT id FROM subjects WHERE ($1::uuid[] IS NULL OR unit_id = ANY($1))
             AND ($2::uuid[] IS NULL OR id = ANY($2))
             AND ($3::text[] IS NULL OR id = ANY(ARRAY(
                 SELECT subject_id FROM subject_identifiers WHERE value = ANY($3))))
             AND ($4::text IS NULL OR id = ANY(ARRAY(
                 SELECT subject_id FROM subject_terms WHERE term LIKE $4 || '%')))
             AND ($5::date IS NULL OR birth_date >= $5) AND ($6::date IS NULL OR birth_date <= $6)
             AND ($7::timestamptz IS NULL OR updated_at >= $7)
             AND ($8::timestamptz IS NULL OR updated_at <= $8)
             AND ($9::uuid IS NULL OR id < $9) ORDER BY id DESC LIMIT $10"
        ))
        .bind(action.units())
        .bind(&self.ids)
        .bind(&self.identifiers)
        .bind(&self.word)
        .bind(self.born[0])
        .bind(self.born[1])
        .bind(self.updated[0])
        .bind(self.updated[1])
        .bind(self.before)
        .bind(most as i64);
        Ok(ids.fetch_all(db).await?)
    }
}
