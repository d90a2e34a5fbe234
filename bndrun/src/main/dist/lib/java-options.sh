# shellcheck shell=sh
# Sourced by the launcher and the benchmarks. Sets options, in which the user's come last and win.

options="${JAVA_OPTS:-} ${BINSENSE_OPTS:-}"
# The JVM refuses to start with two collectors.
case "$options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} " in
  *-XX:+Use*GC\ *) ;;
  *) options="-XX:+UseParallelGC $options" ;;
esac

# With its usual third of a large heap, the young generation would go on touching new memory for
# a long time, and all threads would wait on the page faults.
case "$options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
  *-Xmx*) ;;
  *-XX:+UseParallelGC*) options="-XX:NewRatio=12 $options" ;;
esac

# Huge pages spare a large matrix most of its page faults. Where Linux offers none, the JVM would warn.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r "$pages" ] && grep -qF '[madvise]' "$pages"; then
  options="-XX:+UseTransparentHugePages $options"
fi

options="-XX:MaxRAMPercentage=70 -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true \
  -Dfile.encoding=UTF-8 $options"
