/** The command line's entry points. Its subcommands and flags are stable; its classes are not. */
@NullMarked
package shiftable.cli;

import org.jspecify.annotations.NullMarked;
