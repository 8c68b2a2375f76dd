//! The keys and the cryptography that clients come with, and how the server is started.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use super::Server;
use super::pty::{QUIET, Terminal, after, program, ssh};

/// What a client that has got in is told, if it has no terminal.
const GOT_IN: &str = "this needs a terminal";
/// Each with its size in bits.
const KEY_TYPES: [(&str, &str); 5] =
    [("ed25519", "256"), ("ecdsa", "256"), ("ecdsa", "384"), ("ecdsa", "521"), ("rsa", "2048")];

/// Returns the public key's line.
fn make_key(path: &Path, (key_type, bits): (&str, &str)) -> String {
    let arguments = ["-q", "-t", key_type, "-b", bits, "-N", "", "-f"];
    assert!(Command::new("ssh-keygen").args(arguments).arg(path).status().unwrap().success());
    std::fs::read_to_string(path.with_extension("pub")).unwrap()
}

#[track_caller]
fn assert_told(server: &Server, options: &str, message: &str) {
    let told = String::from_utf8(server.try_to(&format!("SSH {options}")).stderr).unwrap();
    assert!(told.contains(message), "{options}: {told}");
}

#[test]
fn only_a_listed_key_gets_in_whatever_its_type_and_spacing() {
    let folder = tempfile::tempdir().unwrap();
    let mut list = String::from("# The class\r\n");
    for (index, (key_type, gap)) in KEY_TYPES.into_iter().zip([" ", "\t", "  ", " \t", " "]).enumerate() {
        let line = make_key(&folder.path().join(format!("listed{index}")), key_type);
        list += &line.replace(' ', gap).replace('\n', " and more\r\n");
        make_key(&folder.path().join(format!("other{index}")), key_type);
    }
    std::fs::write(folder.path().join("class"), list).unwrap();
    let server = Server::start_in(folder, "--authorized-keys class hopcroft");
    for index in 0..KEY_TYPES.len() {
        assert_told(&server, &format!("-o IdentitiesOnly=yes -i listed{index}"), GOT_IN);
        assert_told(&server, &format!("-o IdentitiesOnly=yes -i other{index}"), "Permission denied");
    }
}

#[test]
fn a_host_key_of_any_usual_type_can_be_joined() {
    for key_type in KEY_TYPES {
        let folder = tempfile::tempdir().unwrap();
        make_key(&folder.path().join("key"), key_type);
        let server = Server::start_in(folder, ">/dev/null");
        assert_told(&server, "", GOT_IN);
        let listing = String::from_utf8(server.try_to("ssh-keygen -l -f key").stdout).unwrap();
        assert!(listing.contains(after(&server.presenter.text(), "key: ")), "{listing}");
    }
}

#[test]
fn clients_with_a_narrow_choice_of_cryptography_get_in_but_not_with_a_weak_one() {
    let server = Server::start("hopcroft");
    for cipher in ["aes256-gcm@openssh.com", "aes128-gcm@openssh.com", "aes256-ctr", "aes192-ctr"] {
        assert_told(&server, &format!("-c {cipher}"), GOT_IN);
    }
    for mac in ["hmac-sha2-256", "hmac-sha2-512", "hmac-sha2-256-etm@openssh.com"] {
        assert_told(&server, &format!("-c aes128-ctr -m {mac}"), GOT_IN);
    }
    for exchange in ["curve25519-sha256", "ecdh-sha2-nistp384", "ecdh-sha2-nistp521"] {
        assert_told(&server, &format!("-o KexAlgorithms={exchange}"), GOT_IN);
    }
    let fips = "-c aes256-gcm@openssh.com -o KexAlgorithms=ecdh-sha2-nistp256 -o \
                HostKeyAlgorithms=ecdsa-sha2-nistp256,rsa-sha2-512";
    Terminal::run(&format!("exec {} {fips}", ssh(&server.port))).wait_for("step 0 of");
    assert_told(&server, "-vv", "kex-strict-s-v00@openssh.com");
    for weak in
        ["-c aes128-cbc", "-c aes128-ctr -m hmac-sha1", "-o KexAlgorithms=diffie-hellman-group14-sha1"]
    {
        assert_told(&server, &format!("-v {weak}"), "no matching");
    }
}

#[test]
fn under_nohup_the_server_outlasts_a_hangup() {
    let folder = tempfile::tempdir().unwrap();
    let mut server = Command::new("nohup")
        .args([&program(), "serve", "--port", "0", "--host-key", "key", "--duration", "120"])
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let way_in = BufReader::new(server.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
    let mut visitor = Terminal::run(&format!("exec {}", ssh(after(&way_in, "ssh -p "))));
    let signal = |name: &str| {
        let kill = format!("kill -{name} {}", server.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    };
    visitor.wait_for("Gallery");
    signal("HUP");
    visitor.drain(3 * QUIET);
    visitor.press("\r").wait_for("step 0 of");
    signal("TERM");
    visitor.wait_for("The lecture is over.");
    assert!(server.wait().is_ok());
}
