/**
 * One SciJava command for each operation, which states its parameters once for every host. A
 * command's class name and the names of its inputs and outputs are stable; its Java methods are
 * not.
 */
@NullMarked
package shiftable.command;

import org.jspecify.annotations.NullMarked;
