#!/bin/sh
# build.sh SJMF_FOLDER OUT: compiles this plugin against the API alone, into OUT/example.jar.
set -eu
here=$(dirname "$0")
classes=$(mktemp -d)
trap 'rm -rf "$classes"' EXIT

api=$(printf '%s:' "$1"/lib/sjmf-api-*.jar "$1"/lib/pf4j-*.jar "$1"/lib/jspecify-*.jar)
# PF4J's processor lists the classes marked @Extension in the jar.
javac --release 17 -encoding UTF-8 -cp "${api%:}" -processor org.pf4j.processor.ExtensionAnnotationProcessor \
    -d "$classes" "$here"/src/main/java/org/example/plugin/*.java
mkdir -p "$2"
jar --create --file "$2/example.jar" --manifest "$here/manifest.txt" -C "$classes" .
