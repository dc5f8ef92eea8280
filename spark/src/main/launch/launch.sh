# Starts the stokrig command as a Spark driver. The checkout's launcher sets root, java and options.

launch_on_spark() {
  local built=$root/spark/target/launcher here=$root/spark/src/main/launch
  use_utf8
  # JAVA_OPTS holds several words, and no file patterns.
  set -f
  # A driver needs the Spark release of its cluster, so an installed one comes before ours.
  exec_java "@$here/spark.options" "-Dlog4j2.configurationFile=$here/log4j2.properties" ${JAVA_OPTS:-} \
    -cp "$built/stokrig-spark-all.jar:${SPARK_HOME:-$built/home}/jars/*" org.stokrig.cli.Stokrig "$@"
}
