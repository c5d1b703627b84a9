//! The front door for build tools: one call, with JSON in and out.

use jni::EnvUnowned;
use jni::errors::{Error, ThrowRuntimeExAndDefault};
use jni::objects::{JByteArray, JClass};

use crate::workspace::{self, Failure, Reply};

/// `dev.restory.bridge.NativeLibrary.exchange`. Both sides are UTF-8 bytes, which JNI's own strings are not.
#[unsafe(no_mangle)]
extern "system" fn Java_dev_restory_bridge_NativeLibrary_exchange<'call>(
    mut env: EnvUnowned<'call>,
    _class: JClass<'call>,
    request: JByteArray<'call>,
) -> JByteArray<'call> {
    env.with_env(|env| -> Result<_, Error> {
        let reply = exchange(&env.convert_byte_array(&request)?);
        env.byte_array_from_slice(&reply)
    })
    .resolve::<ThrowRuntimeExAndDefault>()
}

fn exchange(request: &[u8]) -> Vec<u8> {
    let reply = match serde_json::from_slice(request) {
        Ok(request) => workspace::run(&request),
        Err(error) => Reply::from(Failure::setup(format!(
            "the native library, version {}, cannot read the plugin's request ({error}): \
             `nativeLibrary` must name a library of the plugin's version",
            env!("CARGO_PKG_VERSION")
        ))),
    };
    serde_json::to_vec(&reply).expect("a reply holds only strings, numbers and lists")
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    #[test]
    fn a_request_from_another_version_is_answered_with_a_failure() {
        let reply: Value = serde_json::from_slice(&super::exchange(br#"{"features": [], "colour": 1}"#)).unwrap();
        let message = reply["failure"]["message"].as_str().unwrap();
        assert!(message.contains("unknown field `colour`") && message.contains("`nativeLibrary`"), "{message}");
    }
}
