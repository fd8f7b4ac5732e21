/** Turns a JavaFX app's jars into this system's installer. It runs in the build. */
@NullMarked
package dev.latchkey.packager;

import org.jspecify.annotations.NullMarked;
