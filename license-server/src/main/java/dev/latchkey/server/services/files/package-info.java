/** Large files: in the data folder, or in an S3-compatible store. */
@NullMarked
package dev.latchkey.server.services.files;

import org.jspecify.annotations.NullMarked;
