//! The cryptography on offer: what OpenSSH (also in FIPS mode), PuTTY and Paramiko each need.

use russh::keys::Algorithm;
use russh::{Preferred, cipher, kex};

/// No Diffie-Hellman over integers: it is slow, and would run on the thread that all viewers share.
const KEY_EXCHANGES: &[kex::Name] = &[
    // OpenSSH 10.1 warns at each connection that has no post-quantum exchange.
    kex::MLKEM768X25519_SHA256,
    kex::CURVE25519,
    kex::CURVE25519_PRE_RFC_8731,
    kex::ECDH_SHA2_NISTP256,
    kex::ECDH_SHA2_NISTP384,
    kex::ECDH_SHA2_NISTP521,
    // These only announce extensions: the signatures that are taken, and the guard against Terrapin.
    kex::EXTENSION_SUPPORT_AS_SERVER,
    kex::EXTENSION_OPENSSH_STRICT_KEX_AS_SERVER,
];

const CIPHERS: &[cipher::Name] = &[
    cipher::CHACHA20_POLY1305,
    cipher::AES_256_GCM,
    cipher::AES_128_GCM,
    cipher::AES_256_CTR,
    cipher::AES_192_CTR,
    cipher::AES_128_CTR,
];

/// russh's own choice of MACs has SHA-2 only.
pub fn offered() -> Preferred {
    Preferred { kex: KEY_EXCHANGES.into(), cipher: CIPHERS.into(), ..Preferred::DEFAULT }
}

/// Whether the server can prove who it is with a key of this type.
pub fn can_sign(algorithm: &Algorithm) -> bool {
    matches!(algorithm, Algorithm::Ed25519 | Algorithm::Ecdsa { .. } | Algorithm::Rsa { .. })
}

/// Whether a viewer can. Their key may also be on a hardware token.
pub fn can_verify(algorithm: &Algorithm) -> bool {
    can_sign(algorithm) || matches!(algorithm, Algorithm::SkEd25519 | Algorithm::SkEcdsaSha2NistP256)
}
