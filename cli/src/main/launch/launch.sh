# Starts the JVM, for the checkout's launcher and the archive's bin/stokrig alike. The caller sets:
#   jar      stokrig.jar
#   options  jvm.options
#   cache    a folder for class archives; it need not exist or be writable

refuse() {
  echo "stokrig: $1" >&2
  exit 2
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") && [ -x "$java" ] ||
  refuse "Java was not found; install a JDK, 17 or later, or set JAVA_HOME to one"
case $java in /*) ;; *) java=$PWD/$java ;; esac

same_time() {
  [ -e "$1" ] && ! [ "$1" -nt "$2" ] && ! [ "$1" -ot "$2" ]
}

names_a_collector() {
  case "${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+UseG1GC* | *-XX:+UseParallelGC* | *-XX:+UseZGC* | *-XX:+UseShenandoahGC* | *-XX:+UseEpsilonGC*) return 0 ;;
    *) return 1 ;;
  esac
}

# Becomes the JVM, with our options before these arguments.
exec_java() {
  if names_a_collector; then
    set -f
    # The JVM refuses two collectors, and has no way to take back the size of our nursery.
    exec "$java" $(grep -v -e '^#' -e '^-XX:+UseSerialGC' -e '^-Xmn' "$options") "$@"
  fi
  exec "$java" "@$options" "$@"
}

# Archives the classes that the everyday commands load. If that fails, an empty archive stands in, and is ignored.
archive_classes() {
  mkdir -p "$archive" && work=$(mktemp -d "$archive/rehearsal.XXXXXX") || return 0
  # On JDK 17, only an archive made from a list can hold classes as old as those of picocli.
  {
    (cd "$work" && exec_java -XX:DumpLoadedClassList=classes.txt -Dstokrig.rehearsal=. -jar "$jar") &&
      (cd "$work" && exec_java --add-modules jdk.incubator.vector -Xshare:dump -XX:SharedClassListFile=classes.txt \
        -XX:SharedArchiveFile=classes.jsa -cp "$jar")
  } </dev/null >"$archive/rehearsal.log" 2>&1 || rm -f "$work/classes.jsa"
  touch "$work/classes.jsa" && mv -f "$work/classes.jsa" "$archive" &&
    touch -r "$java" "$archive/java.time" && touch -r "$jar" "$archive/jar.time" || true
  rm -rf "$work"
}

use_utf8() {
  # In the C locale, or one that is not installed, Java loses every letter beyond ASCII in an argument or a path.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[Uu][Tt][Ff]*8)
      if [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ]; then export LC_ALL=C.UTF-8; fi
      ;;
  esac
}

launch() {
  use_utf8

  # JAVA_OPTS holds several words, and no file patterns.
  set -f
  set -- ${JAVA_OPTS:-} -jar "$jar" "$@"
  set +f

  # An archive serves only the JVM that wrote it. The JVM takes a colon in its path for a list of two.
  archive=$cache$java
  case $archive in
    *:*) ;;
    *)
      same_time "$archive/java.time" "$java" && same_time "$archive/jar.time" "$jar" || archive_classes 2>/dev/null
      if [ -s "$archive/classes.jsa" ]; then set -- -XX:SharedArchiveFile="$archive/classes.jsa" "$@"; fi
      ;;
  esac

  # Huge pages speed up large factorisations. In this mode, Linux gives them only to those who ask.
  huge_pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [ -r $huge_pages ] && read -r modes <$huge_pages; then
    case $modes in *"[madvise]"*) set -- -XX:+UseTransparentHugePages "$@" ;; esac
  fi

  exec_java "$@"
}
