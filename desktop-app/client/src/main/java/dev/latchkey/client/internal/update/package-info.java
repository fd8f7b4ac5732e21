/** Finding, downloading and installing new versions. Not an API: it may change in any release. */
@NullMarked
package dev.latchkey.client.internal.update;

import org.jspecify.annotations.NullMarked;
