/**
 * The command line: turns the commands' settings into flags, and files and folders into units of
 * work. It may use the commands and the public API.
 */
@NullMarked
package shiftable.cli.internal;

import org.jspecify.annotations.NullMarked;
