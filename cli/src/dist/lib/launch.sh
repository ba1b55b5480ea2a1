# shellcheck shell=sh
# What the Unix launchers of the archive and of a checkout share. Reading it finds Java, or exits.

fail() {
  printf 'lockstep: %s\n' "$1" >&2
  exit 3
}

if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "cannot find $java; set JAVA_HOME to Java 17 or later, or unset it"
else
  java=$(command -v java) || fail "cannot find java; install Java 17 or later, or set JAVA_HOME"
fi

# Unlike -version, this starts no JVM.
release=$("$java" -fullversion 2>&1 </dev/null) || fail "cannot run $java: $release"
release=${release#*full version \"}
release=${release%%\"*}
case ${release%%[!0-9]*} in
  [0-9] | 1[0-6]) fail "$java is Java $release; install Java 17 or later, or set JAVA_HOME" ;;
esac

# In the C locale, Java cannot open a file whose name has an accent.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
  export LC_ALL=C.UTF-8
fi

# Most of the heap goes to the old generation, where a large graph must fit.
collector='-XX:+UseParallelGC -XX:NewRatio=8'

# Java takes options from these variables too. If one is faulty or names a second collector, it exits
# with 1, which would read as a violation. They can name files of more options, so only a trial tells.
# shellcheck disable=SC2086
case ${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} in
  '') ;;
  *-agentlib:jdwp* | *-Xrunjdwp*) collector= ;; # A trial would wait, unseen, for the debugger.
  *)
    if ! "$java" $collector -version >/dev/null 2>&1 </dev/null; then
      collector=
      complaint=$("$java" -version 2>&1 </dev/null) ||
        fail "Java cannot start with the options in${JAVA_TOOL_OPTIONS:+ JAVA_TOOL_OPTIONS}\
${JDK_JAVA_OPTIONS:+ JDK_JAVA_OPTIONS}${_JAVA_OPTIONS:+ _JAVA_OPTIONS}; correct or unset them. It says:
$complaint"
    fi
    ;;
esac

# Becomes Lockstep. Takes the folder of its jars, then its arguments.
launch() {
  jars=$1
  shift
  case $jars in
    *:*) fail "Java cannot load from a folder with a colon in its path: $jars" ;;
  esac
  terminal=false
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
    terminal=true
  fi
  # These end too soon to repay the optimizing compiler.
  tier=4
  case "${1:-} ${2:-}" in
    'explain '* | 'run '* | '-'* | *' --help' | *' -h') tier=1 ;;
  esac
  # Less inlining halves the work of the compiler, which competes with the replay for the cores.
  # JLine reaches the terminal through a native library.
  # shellcheck disable=SC2086
  exec "$java" $collector -XX:-UsePerfData -Xss16m -XX:TieredStopAtLevel=$tier \
    -XX:MaxInlineLevel=6 -XX:InlineSmallCode=1000 -XX:FreqInlineSize=120 \
    --enable-native-access=ALL-UNNAMED -Dlockstep.terminal=$terminal \
    -cp "$jars/*" dev.lockstep.cli.Lockstep "$@"
}
