//! The files of the page, which are built into the program.

use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};

macro_rules! built_in {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = built_in![
    "index.html",
    "page.css",
    "answer.js",
    "chart.js",
    "dom.js",
    "files.js",
    "form.js",
    "group.js",
    "input.js",
    "main.js",
    "questions.js",
    "results.js",
    "server.js",
    "slider.js",
    "store.js",
    "study.js",
    "tabs.js",
];

pub async fn asset(uri: Uri) -> Response {
    let wanted = if uri.path() == "/" { "index.html" } else { uri.path().trim_start_matches('/') };
    let Some((name, text)) = FILES.iter().find(|file| file.0 == wanted) else {
        return (StatusCode::NOT_FOUND, "There is no such page.").into_response();
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    };
    ([(header::CONTENT_TYPE, kind)], *text).into_response()
}
