//! Decodes from a socket while the bytes arrive: `cargo run -p tinz --example decode_socket`.
//! A thread on loopback stands in for a slow sender.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

use tinz::{Decoder, Grid, Limits, Options};

fn main() -> tinz::Result<()> {
    let samples: Vec<f64> =
        (0..200 * 200).map(|k| 100.0 * (f64::from(k % 200 * (k / 200)) / 2000.0).sin()).collect();
    let file = tinz::encode(&Grid::new(200, &samples), &Options::within(0.5))?.bytes;
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut socket = TcpStream::connect(listener.local_addr()?)?;
    std::thread::spawn(move || -> std::io::Result<()> {
        let (mut sender, _) = listener.accept()?;
        file.chunks(300).try_for_each(|piece| {
            std::thread::sleep(Duration::from_millis(30));
            sender.write_all(piece)
        })
    });

    let (mut decoder, mut buffer, mut shown) = (Decoder::new(Limits::default()), [0; 4096], None);
    loop {
        match socket.read(&mut buffer)? {
            0 => return decoder.finish(),
            count => decoder.push(&buffer[..count])?,
        }
        if let Some(level) = decoder.level().filter(|&level| shown != Some(level)) {
            let tin = decoder.tin()?;
            println!("level {level}: {} triangles within {:.2}", tin.triangles.len(), tin.max_error);
            shown = Some(level);
        }
    }
}
