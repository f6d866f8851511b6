#!/bin/sh
# build.sh [SJMF_FOLDER [OUT]]: compiles this plugin against the API alone, into OUT/example.jar.
# The defaults are the folder of the sjmf on the PATH, and my-plugins.
set -eu
if ! command -v javac >/dev/null; then
    echo "error: building a plugin needs a JDK, 17 or later; install one" >&2
    exit 1
elif [ $# -eq 0 ] && ! command -v sjmf >/dev/null; then
    echo "error: sjmf is not on the PATH; give this script the folder that 'sjmf --home' prints" >&2
    exit 1
fi
home=${1:-$(sjmf --home)}
out=${2:-my-plugins}
here=$(dirname "$0")
classes=$(mktemp -d)
trap 'rm -rf "$classes"' EXIT

api=$(printf '%s:' "$home"/lib/sjmf-api-*.jar "$home"/lib/pf4j-*.jar "$home"/lib/jspecify-*.jar)
# PF4J's processor lists the classes marked @Extension in the jar.
find "$here/src/main/java" -name '*.java' -exec javac --release 17 -encoding UTF-8 -cp "${api%:}" \
    -processor org.pf4j.processor.ExtensionAnnotationProcessor -d "$classes" {} +
mkdir -p "$out"
jar --create --file "$out/example.jar" --manifest "$here/manifest.txt" -C "$classes" .
