/**
 * What the commands share, and what hosts use to list, set up and run them. It uses the public API
 * and SciJava, but no host.
 */
@NullMarked
package shiftable.command.internal;

import org.jspecify.annotations.NullMarked;
