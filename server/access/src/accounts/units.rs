//! Units: the departments that subjects belong to.

use serde::{Deserialize, Serialize};
use sqlx::{PgConnection, PgExecutor, PgPool};
use tacho_api::{Page, UnitId};
use tacho_store::paging::{PageQuery, Paging};
use tacho_store::{Error, Precondition, Result, sql, text};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use crate::audit::AuditedAction;
use crate::{Access, Actor, Grant, Permission, idempotency};

const MAX_UNITS_OF_ONE_ACCOUNT: usize = 200;

/// A department. Users see the subjects of their own units alone.
#[derive(Serialize, ToSchema, sqlx::FromRow)]
pub struct Unit {
    pub id: UnitId,
    #[schema(example = "Cardiology")]
    pub name: String,
    /// Goes up by one with each change.
    pub version: i32,
}

/// What the sender knows that deleting a unit does to accounts.
#[derive(Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct UnitDeletion {
    /// How many users and keys you agree to leave without any unit. If it would be more, nothing is
    /// done and the answer is 409. The default is any number.
    pub stranded_accounts: Option<usize>,
}

/// A user or key in use that has one unit alone.
#[derive(sqlx::FromRow)]
pub struct SoleMember {
    pub unit_id: UnitId,
    pub name: String,
}

/// What is said of a unit when creating or renaming one.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"name": "Cardiology"}))]
pub struct UnitDetails {
    #[schema(min_length = 1, max_length = 100)]
    pub name: String,
}

/// A new installation gets one unit, so that a single department need not set any up.
pub async fn create_first(db: &PgPool) -> Result<()> {
    sql::query(sql!(
        "INSERT INTO units (id, name) SELECT $1, 'General' WHERE NOT EXISTS (SELECT FROM units)
         ON CONFLICT DO NOTHING"
    ))
    .bind(UnitId::generate())
    .execute(db)
    .await?;
    Ok(())
}

/// The actor's own units, oldest first.
pub async fn list(access: &Access, actor: &Actor, query: &PageQuery) -> Result<Page<Unit>> {
    AuditedAction::begin(access, actor, Permission::Read, "unit.list", None).await?;
    let paging = Paging::<Uuid>::new(query.cursor.as_deref(), query.limit)?;
    let units = sql::query_as(sql!(
        "SELECT * FROM units
         WHERE ($1::uuid[] IS NULL OR id = ANY($1)) AND ($2::uuid IS NULL OR id > $2)
         ORDER BY id LIMIT $3"
    ));
    let units = units
        .bind(actor.units())
        .bind(paging.after)
        .bind(paging.fetch());
    Ok(paging.page(units.fetch_all(&access.db).await?, |unit: &Unit| unit.id.0))
}

pub async fn create(access: &Access, actor: &Actor, details: &UnitDetails) -> Result<Unit> {
    let action =
        AuditedAction::begin(access, actor, Permission::Administer, "unit.create", None).await?;
    if actor.units().is_some() {
        let error = Error::forbidden("only an admin of all units may add one");
        return Err(action.refuse(error).await);
    }
    text::required("name", &details.name, 100)?;
    let (id, name) = (UnitId::generate(), details.name.clone());
    let mut transaction = access.db.begin().await?;
    if let Some(id) = idempotency::claim_one(&mut transaction, &action, details, id).await? {
        return Ok(Unit {
            id: UnitId(id),
            name,
            version: 1,
        });
    }
    let insert = sql::query(sql!("INSERT INTO units (id, name) VALUES ($1, $2)"));
    insert
        .bind(id)
        .bind(&name)
        .execute(&mut *transaction)
        .await?;
    action.on(id).done(&mut *transaction, &[]).await?;
    transaction.commit().await?;
    Ok(Unit {
        id,
        name,
        version: 1,
    })
}

pub async fn rename(
    access: &Access,
    actor: &Actor,
    id: UnitId,
    details: &UnitDetails,
    precondition: Precondition,
) -> Result<Unit> {
    let action = begin_unit_change(access, actor, "unit.update", id).await?;
    text::required("name", &details.name, 100)?;
    let mut transaction = access.db.begin().await?;
    let version = sql::query_scalar(sql!(
        "SELECT version FROM units WHERE id = $1 FOR NO KEY UPDATE"
    ));
    let version = version.bind(id).fetch_optional(&mut *transaction).await?;
    precondition.check("unit", version.ok_or_else(|| Error::not_found("unit"))?)?;
    let update = sql::query_as(sql!("UPDATE units SET name = $2 WHERE id = $1 RETURNING *"));
    let unit = update
        .bind(id)
        .bind(&details.name)
        .fetch_one(&mut *transaction)
        .await?;
    check_settings(access, &mut transaction).await?;
    action.done(&mut *transaction, &[]).await?;
    transaction.commit().await?;
    Ok(unit)
}

/// The accounts that deleting one of the actor's units would leave without any.
pub async fn sole_members(access: &Access, actor: &Actor) -> Result<Vec<SoleMember>> {
    AuditedAction::begin(access, actor, Permission::Administer, "unit.list", None).await?;
    load_sole_members(&access.db, actor.units()).await
}

async fn load_sole_members(
    db: impl PgExecutor<'_>,
    units: Option<&[UnitId]>,
) -> Result<Vec<SoleMember>> {
    let members = sql::query_as(sql!(
        "SELECT unit_ids[1] AS unit_id, name FROM (
             SELECT username AS name, all_units, unit_ids FROM users WHERE NOT disabled
             UNION ALL SELECT name, all_units, unit_ids FROM api_keys
                 WHERE revoked_at IS NULL AND coalesce(expires_at > now(), true)) accounts
         WHERE NOT all_units AND unit_ids[1] = ALL(unit_ids) AND unit_ids <> '{}'
           AND ($1::uuid[] IS NULL OR unit_ids[1] = ANY($1)) ORDER BY name"
    ));
    Ok(members.bind(units).fetch_all(db).await?)
}

/// Deletes a unit, unless it still has subjects.
pub async fn delete(
    access: &Access,
    actor: &Actor,
    id: UnitId,
    agreed: &UnitDeletion,
) -> Result<()> {
    let action = begin_unit_change(access, actor, "unit.delete", id).await?;
    let mut transaction = access.db.begin().await?;
    let stranded = load_sole_members(&mut *transaction, Some(&[id]))
        .await?
        .len();
    if agreed.stranded_accounts.is_some_and(|most| most < stranded) {
        return Err(Error::stale(format!(
            "this would leave users or keys without any unit ({stranded}); look at them first"
        )));
    }
    let deleted = sql::query(sql!(
        "WITH users AS (UPDATE users SET unit_ids = array_remove(unit_ids, $1)
                        WHERE $1 = ANY(unit_ids)),
              keys AS (UPDATE api_keys SET unit_ids = array_remove(unit_ids, $1)
                       WHERE $1 = ANY(unit_ids))
         DELETE FROM units WHERE id = $1 AND NOT EXISTS (SELECT FROM subjects WHERE unit_id = $1)"
    ));
    if deleted
        .bind(id)
        .execute(&mut *transaction)
        .await?
        .rows_affected()
        == 0
    {
        return Err(Error::conflict(
            "this unit still has subjects; move them first",
        ));
    }
    check_settings(access, &mut transaction).await?;
    action.done(&mut *transaction, &[]).await?;
    Ok(transaction.commit().await?)
}

/// The `names` for which no unit exists.
pub async fn missing(db: impl PgExecutor<'_>, names: &[String]) -> Result<Vec<String>> {
    let missing = sql::query_scalar(sql!(
        "SELECT DISTINCT given FROM unnest($1::text[]) given
         WHERE lower(given) NOT IN (SELECT lower(name) FROM units) ORDER BY given"
    ));
    Ok(missing.bind(names).fetch_all(db).await?)
}

/// Refuses to rename or delete a unit that the settings refer to by name.
async fn check_settings(access: &Access, change: &mut PgConnection) -> Result<()> {
    let before = missing(&access.db, &access.settings.named_units).await?;
    let after = missing(change, &access.settings.named_units).await?;
    if after.iter().all(|name| before.contains(name)) {
        return Ok(());
    }
    Err(Error::conflict(
        "the setting mllp.units or oidc.groups names this unit; change that first, and restart",
    ))
}

async fn begin_unit_change<'a>(
    access: &'a Access,
    actor: &'a Actor,
    name: &'static str,
    id: UnitId,
) -> Result<AuditedAction<'a>> {
    let action =
        AuditedAction::begin(access, actor, Permission::Administer, name, Some(id.0)).await?;
    action
        .found("unit", visible(access, actor, id).await?)
        .await?;
    Ok(action)
}

async fn visible(access: &Access, actor: &Actor, id: UnitId) -> Result<Option<UnitId>> {
    let found = sql::query_scalar(sql!("SELECT id FROM units WHERE id = $1")).bind(id);
    Ok(found
        .fetch_optional(&access.db)
        .await?
        .filter(|&id| actor.sees(id)))
}

/// The unit to file a subject under: the one asked for, or else the actor's only unit, or else the
/// installation's first.
pub async fn choose(
    access: &Access,
    action: &AuditedAction<'_>,
    asked: Option<UnitId>,
) -> Result<UnitId> {
    let actor = action.actor();
    match (asked, action.units()) {
        (Some(id), _) => {
            action
                .found("unit", visible(access, actor, id).await?)
                .await
        }
        (None, Some(&[only])) => Ok(only),
        (None, _) => {
            let first = sql::query_scalar(sql!("SELECT id FROM units ORDER BY id LIMIT 1"));
            let first = first
                .fetch_optional(&access.db)
                .await?
                .filter(|&id| actor.sees(id));
            first.ok_or_else(|| {
                Error::invalid("say which of your units the subject belongs to, in unit_id")
                    .coded("unit-needed")
            })
        }
    }
}

/// Checks that the actor may hand out `grant`, and that its units exist.
pub(crate) async fn check_grant(
    access: &Access,
    action: &AuditedAction<'_>,
    grant: &Grant,
) -> Result<()> {
    let actor = action.actor();
    if !actor.covers(grant) {
        let error = Error::forbidden("you may grant only units that you have yourself");
        return Err(action.refuse(error).await);
    }
    if grant.unit_ids.len() > MAX_UNITS_OF_ONE_ACCOUNT {
        return Err(Error::invalid(format!(
            "unit_ids may name at most {MAX_UNITS_OF_ONE_ACCOUNT} units"
        ))
        .in_field("unit_ids"));
    }
    if !grant.all_units && grant.unit_ids.is_empty() {
        return Err(Error::invalid(
            "choose at least one unit (unit_ids), or all units (all_units)",
        )
        .coded("no-units"));
    }
    let exist = sql::query_scalar(sql!("SELECT $1::uuid[] <@ ARRAY(SELECT id FROM units)"));
    if exist.bind(&grant.unit_ids).fetch_one(&access.db).await? {
        Ok(())
    } else {
        Err(Error::invalid("unit_ids names a unit that does not exist").coded("unit-gone"))
    }
}

/// The ids of the named units, in the order of `names`. `None` if any of them does not exist.
pub async fn named(access: &Access, names: &[String]) -> Result<Option<Vec<UnitId>>> {
    let ids = sql::query_scalar(sql!(
        "SELECT id FROM unnest($1::text[]) WITH ORDINALITY AS given (name, place)
         JOIN units ON lower(units.name) = lower(given.name) ORDER BY place"
    ));
    let ids: Vec<UnitId> = ids.bind(names).fetch_all(&access.db).await?;
    Ok((ids.len() == names.len()).then_some(ids))
}
