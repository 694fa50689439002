# shellcheck shell=sh
# Sourced by the launchers: finds Java 17 or newer, and defines `fail` and `run_jar`.

fail() {
  printf 'pickmix: %s\n' "$1" >&2
  exit 1
}

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=$(command -v java) || fail "Java 17 or newer is needed: install it, or set JAVA_HOME"
fi

# Without these variables the probe starts no agent and takes no port.
java_version=$(JAVA_TOOL_OPTIONS='' JDK_JAVA_OPTIONS='' "$java" -version 2>&1 |
  sed -n 's/^.* version "\([^"]*\)".*$/\1/p')
java_major=${java_version%%[!0-9]*}
[ "${java_major:-0}" -ge 17 ] ||
  fail "Java 17 or newer is needed, but $java is ${java_version:-not working}: set JAVA_HOME"

# run_jar JAR ARGUMENT...: replaces the shell, so that signals reach the JVM.
run_jar() {
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS holds several words.
  exec "$java" ${JAVA_OPTS:-} -jar "$@"
}
