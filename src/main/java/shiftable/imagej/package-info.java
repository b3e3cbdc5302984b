/**
 * The ImageJ host: menus, dialogs, macros and {@code ImagePlus}. It may use the commands and the
 * public API, and nothing uses it but {@code plugins.config}.
 */
@NullMarked
package shiftable.imagej;

import org.jspecify.annotations.NullMarked;
