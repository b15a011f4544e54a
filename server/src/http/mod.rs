//! The HTTP server: what every request passes through, and the list of routes.

mod middleware;

use std::sync::Arc;

use actix_web::dev::Server;
use actix_web::middleware::from_fn;
use actix_web::{HttpServer, web};
use tacho_clinic::Clinic;
use tacho_rest::{health, openapi};
use tacho_store::Error;
use tacho_transport::{Listener, Refusal, Site, without_values};
use utoipa_actix_web::AppExt;

/// Starts serving on `listener`. The caller stops the server through its handle.
pub fn serve(clinic: Arc<Clinic>, site: Site, listener: Listener) -> std::io::Result<Server> {
    let drain_s = clinic.settings.worker.drain_seconds.into();
    let (clinic, spec) = (
        web::Data::from(clinic),
        web::Data::new(openapi::Spec::default()),
    );
    let site = web::Data::new(site);
    let server = HttpServer::new(move || {
        let query = web::QueryConfig::default().error_handler(|error, _| {
            Refusal(Error::malformed(without_values(&error.to_string()))).into()
        });
        let path = web::PathConfig::default()
            .error_handler(|_, _| Refusal(Error::not_found("record")).into());
        actix_web::App::new()
            .app_data(clinic.clone())
            .app_data(site.clone())
            .app_data(web::Data::from(clinic.access.clone()))
            .app_data(spec.clone())
            .app_data(query)
            .app_data(path)
            .into_utoipa_app()
            .configure(tacho_rest::register)
            .into_app()
            .configure(tacho_fhir::register)
            .configure(openapi::register)
            .configure(tacho_web::register)
            .default_service(web::to(openapi::no_route))
            .wrap(from_fn(middleware::handle_request))
            .wrap(from_fn(tacho_fhir::as_outcomes))
    });
    let server = server.disable_signals().shutdown_timeout(drain_s);
    Ok(match listener.tls {
        Some(tls) => server.listen_rustls_0_23(listener.socket, tls)?.run(),
        None => server.listen(listener.socket)?.run(),
    })
}

/// Starts serving a worker's health and metrics, and nothing else.
pub fn serve_health(
    clinic: Arc<Clinic>,
    site: Site,
    listener: Listener,
) -> std::io::Result<Server> {
    let clinic = web::Data::from(clinic);
    let site = web::Data::new(site);
    let server = HttpServer::new(move || {
        let routes = actix_web::App::new()
            .app_data(clinic.clone())
            .app_data(site.clone())
            .into_utoipa_app();
        routes.configure(health::register).into_app()
    });
    let server = server.disable_signals().workers(1);
    Ok(match listener.tls {
        Some(tls) => server.listen_rustls_0_23(listener.socket, tls)?.run(),
        None => server.listen(listener.socket)?.run(),
    })
}
