//! A static file server, as plain as any host's.
//!
//! It keeps no connection open, so that to stop it is to be offline at once.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::{env, fs};

use tempfile::TempDir;

/// The folder of the built site.
pub fn site() -> PathBuf {
    env::var_os("LOOPFOLD_SITE").expect("run the browser tests with `cargo xtask browser`").into()
}

/// A copy of the built site, which a test may change.
pub fn copy_of_site() -> TempDir {
    let folder = TempDir::new().expect("a temporary folder");
    for file in fs::read_dir(site()).expect("a built site").flatten() {
        fs::copy(file.path(), folder.path().join(file.file_name())).expect("the site has no folders");
    }
    folder
}

/// A server on a free port of the loopback address. It runs until it is stopped or dropped.
pub struct Server {
    address: SocketAddr,
    base: String,
    stopped: Arc<AtomicBool>,
    listening: Option<JoinHandle<()>>,
}

impl Server {
    /// Serves `folder` under the path `base`, which starts and ends with a slash.
    pub fn start(folder: PathBuf, base: &str) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").expect("a free port");
        let address = listener.local_addr().expect("a bound address");
        let stopped = Arc::new(AtomicBool::new(false));
        let stop = stopped.clone();
        let prefix = base.to_owned();
        let listening = thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                if stop.load(Ordering::SeqCst) {
                    break;
                }
                let folder = folder.clone();
                let prefix = prefix.clone();
                thread::spawn(move || answer(stream, &folder, &prefix));
            }
        });
        Self { address, base: base.to_owned(), stopped, listening: Some(listening) }
    }

    /// The scheme, the host and the port.
    pub fn origin(&self) -> String {
        format!("http://{}", self.address)
    }

    /// The address of the site.
    pub fn url(&self) -> String {
        self.origin() + &self.base
    }

    /// Stops answering, which to the page is to be offline.
    pub fn stop(&mut self) {
        if let Some(listening) = self.listening.take() {
            self.stopped.store(true, Ordering::SeqCst);
            // The listener sees the flag only when a connection wakes it.
            let _ = TcpStream::connect(self.address);
            let _ = listening.join();
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop();
    }
}

fn answer(mut stream: TcpStream, folder: &Path, base: &str) -> io::Result<()> {
    let lines = BufReader::new(&stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head.first().and_then(|request| request.split([' ', '?']).nth(1));
    let name = path.and_then(|path| path.strip_prefix(base)).filter(|name| !name.contains(".."));
    let name = name.map(|name| if name.is_empty() { "index.html" } else { name.trim_matches('/') });
    let (status, body) = match name.and_then(|name| fs::read(folder.join(name)).ok()) {
        Some(body) => ("200 OK", body),
        None => ("404 Not Found", Vec::new()),
    };
    let kind = match name.and_then(|name| name.rsplit('.').next()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\n\
         Cache-Control: no-store\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes())?;
    stream.write_all(&body)
}
