//! The REST routes of sessions, users, units and keys.

use actix_web::web::{Data, Json, Path, Query, ReqData};
use actix_web::{HttpResponse, delete, get, patch, post, put};
use serde::{Deserialize, Serialize};
use tacho_access::accounts::keys::{self, ApiKey, KeyChange, NewApiKey};
use tacho_access::accounts::units::{self, Unit, UnitDeletion, UnitDetails};
use tacho_access::accounts::users::{self, NewUser, PasswordChange, User, UserChange};
use tacho_access::paging::PageQuery;
use tacho_access::sessions::{self, Credentials, Tokens};
use tacho_access::{Access, Grant, Origin, Precondition};
use tacho_api::{Page, UnitId};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Body, Caller, created, no_content};
use utoipa::ToSchema;
use utoipa_actix_web::service_config::ServiceConfig;
use uuid::Uuid;

pub fn register(routes: &mut ServiceConfig) {
    routes
        .service(sign_in)
        .service(refresh_tokens)
        .service(sign_out);
    routes.service(change_password).service(get_account);
    routes
        .service(list_users)
        .service(create_user)
        .service(get_user)
        .service(update_user);
    routes
        .service(list_units)
        .service(create_unit)
        .service(rename_unit)
        .service(delete_unit);
    routes
        .service(list_keys)
        .service(create_key)
        .service(update_key)
        .service(revoke_key);
}

/// Sign in
///
/// After five wrong passwords, an account waits up to five minutes.
#[utoipa::path(tag = "sessions", security(()), request_body = Credentials, responses(
    (status = 200, description = "Signed in", body = Tokens),
    (status = 401, description = "The user name or the password is wrong")))]
#[post("/api/v1/auth/sign-in")]
async fn sign_in(
    access: Data<Access>,
    origin: ReqData<Origin>,
    body: Body<Credentials>,
) -> Answer<Json<Tokens>> {
    Ok(Json(sessions::sign_in(&access, &origin, &body.0).await?))
}

/// A refresh token to spend.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"refresh_token": "from the last answer"}))]
struct Refresh {
    refresh_token: String,
}

/// Get new tokens
///
/// A refresh token works once. Sending a spent one ends its session.
#[utoipa::path(tag = "sessions", security(()), request_body = Refresh, responses(
    (status = 200, description = "New tokens", body = Tokens),
    (status = 401, description = "The refresh token is spent or has expired")))]
#[post("/api/v1/auth/refresh")]
async fn refresh_tokens(
    access: Data<Access>,
    origin: ReqData<Origin>,
    body: Body<Refresh>,
) -> Answer<Json<Tokens>> {
    Ok(Json(
        sessions::refresh(&access, &origin, &body.0.refresh_token).await?,
    ))
}

/// Sign out
#[utoipa::path(tag = "sessions",
    responses((status = 204, description = "The session's tokens no longer work")))]
#[post("/api/v1/auth/sign-out")]
async fn sign_out(access: Data<Access>, actor: Caller) -> Answer<HttpResponse> {
    sessions::sign_out(&access, &actor).await?;
    Ok(no_content())
}

/// Change your password
#[utoipa::path(tag = "sessions", request_body = PasswordChange,
    responses((status = 204, description = "Changed, and your other sessions ended")))]
#[post("/api/v1/auth/password")]
async fn change_password(
    access: Data<Access>,
    actor: Caller,
    body: Body<PasswordChange>,
) -> Answer<HttpResponse> {
    users::change_password(&access, &actor, &body.0).await?;
    Ok(no_content())
}

/// Whom a token stands for.
#[derive(Serialize, ToSchema)]
struct Account {
    id: Uuid,
    #[schema(example = "admin")]
    name: String,
    #[serde(flatten)]
    grant: Grant,
    /// The system in which this installation files a record number that comes without one.
    #[schema(example = "urn:tacho:mrn")]
    record_number_system: String,
}

/// Tell who you are
#[utoipa::path(tag = "sessions",
    responses((status = 200, description = "Your user or key", body = Account)))]
#[get("/api/v1/auth/me")]
async fn get_account(clinic: Data<Clinic>, actor: Caller) -> Json<Account> {
    let grant = Grant {
        role: actor.role,
        all_units: actor.units().is_none(),
        unit_ids: actor.units().unwrap_or_default().to_vec(),
    };
    Json(Account {
        id: actor.id,
        name: actor.name.clone(),
        grant,
        record_number_system: clinic.settings.record_number_system.clone(),
    })
}

/// List users
#[utoipa::path(tag = "administration", params(PageQuery),
    responses((status = 200, description = "A page of users", body = Page<User>)))]
#[get("/api/v1/users")]
async fn list_users(
    access: Data<Access>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Json<Page<User>>> {
    Ok(Json(users::list(&access, &actor, &query).await?))
}

/// Create a user
#[utoipa::path(tag = "administration", request_body = NewUser,
    responses((status = 201, description = "The new user", body = User)))]
#[post("/api/v1/users")]
async fn create_user(
    access: Data<Access>,
    actor: Caller,
    body: Body<NewUser>,
) -> Answer<HttpResponse> {
    Ok(created(users::create(&access, &actor, &body.0).await?))
}

/// Read a user
#[utoipa::path(tag = "administration",
    responses((status = 200, description = "The user", body = User)))]
#[get("/api/v1/users/{id}")]
async fn get_user(access: Data<Access>, actor: Caller, id: Path<Uuid>) -> Answer<Json<User>> {
    Ok(Json(users::get(&access, &actor, *id).await?))
}

/// Change or disable a user
#[utoipa::path(tag = "administration", params(Precondition), request_body = UserChange,
    responses((status = 200, description = "The changed user", body = User)))]
#[patch("/api/v1/users/{id}")]
async fn update_user(
    access: Data<Access>,
    actor: Caller,
    id: Path<Uuid>,
    query: Query<Precondition>,
    body: Body<UserChange>,
) -> Answer<Json<User>> {
    Ok(Json(
        users::update(&access, &actor, *id, &body.0, query.0).await?,
    ))
}

/// List your units
#[utoipa::path(tag = "administration", params(PageQuery),
    responses((status = 200, description = "A page of units", body = Page<Unit>)))]
#[get("/api/v1/units")]
async fn list_units(
    access: Data<Access>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Json<Page<Unit>>> {
    Ok(Json(units::list(&access, &actor, &query).await?))
}

/// Create a unit
#[utoipa::path(tag = "administration", request_body = UnitDetails,
    responses((status = 201, description = "The new unit", body = Unit)))]
#[post("/api/v1/units")]
async fn create_unit(
    access: Data<Access>,
    actor: Caller,
    body: Body<UnitDetails>,
) -> Answer<HttpResponse> {
    Ok(created(units::create(&access, &actor, &body.0).await?))
}

/// Rename a unit
#[utoipa::path(tag = "administration", params(Precondition), request_body = UnitDetails,
    responses((status = 200, description = "The renamed unit", body = Unit)))]
#[put("/api/v1/units/{id}")]
async fn rename_unit(
    access: Data<Access>,
    actor: Caller,
    id: Path<UnitId>,
    query: Query<Precondition>,
    body: Body<UnitDetails>,
) -> Answer<Json<Unit>> {
    Ok(Json(
        units::rename(&access, &actor, *id, &body.0, query.0).await?,
    ))
}

/// Delete a unit that has no subjects
#[utoipa::path(tag = "administration", params(UnitDeletion), responses((status = 204, description = "Deleted")))]
#[delete("/api/v1/units/{id}")]
async fn delete_unit(
    access: Data<Access>,
    actor: Caller,
    id: Path<UnitId>,
    query: Query<UnitDeletion>,
) -> Answer<HttpResponse> {
    units::delete(&access, &actor, *id, &query).await?;
    Ok(no_content())
}

/// List API keys
#[utoipa::path(tag = "administration", params(PageQuery),
    responses((status = 200, description = "A page of keys, without their secrets", body = Page<ApiKey>)))]
#[get("/api/v1/keys")]
async fn list_keys(
    access: Data<Access>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Json<Page<ApiKey>>> {
    Ok(Json(keys::list(&access, &actor, &query).await?))
}

/// Create an API key
#[utoipa::path(tag = "administration", request_body = NewApiKey,
    responses((status = 201, description = "The key, with its secret, which is shown once", body = ApiKey)))]
#[post("/api/v1/keys")]
async fn create_key(
    access: Data<Access>,
    actor: Caller,
    body: Body<NewApiKey>,
) -> Answer<HttpResponse> {
    Ok(created(keys::create(&access, &actor, &body.0).await?))
}

/// Replace a SMART client's public keys
#[utoipa::path(tag = "administration", request_body = KeyChange,
    responses((status = 200, description = "The client", body = ApiKey)))]
#[patch("/api/v1/keys/{id}")]
async fn update_key(
    access: Data<Access>,
    actor: Caller,
    id: Path<Uuid>,
    body: Body<KeyChange>,
) -> Answer<Json<ApiKey>> {
    Ok(Json(keys::update(&access, &actor, *id, &body.0).await?))
}

/// Revoke an API key
#[utoipa::path(tag = "administration",
    responses((status = 204, description = "The key no longer works")))]
#[delete("/api/v1/keys/{id}")]
async fn revoke_key(access: Data<Access>, actor: Caller, id: Path<Uuid>) -> Answer<HttpResponse> {
    keys::revoke(&access, &actor, *id).await?;
    Ok(no_content())
}
