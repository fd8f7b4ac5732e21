/** Database access: one code path, the MongoDB driver, for MongoDB and the embedded store alike. */
@NullMarked
package dev.latchkey.server.platform.store;

import org.jspecify.annotations.NullMarked;
