/** The command line on Apache Spark, which distributes its units of work and retries lost ones. */
@NullMarked
package shiftable.cli.spark;

import org.jspecify.annotations.NullMarked;
