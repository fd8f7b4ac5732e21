/** Files that the server keeps. */
@NullMarked
package dev.latchkey.server.services.files;

import org.jspecify.annotations.NullMarked;
