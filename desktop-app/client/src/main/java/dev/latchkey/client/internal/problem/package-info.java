/** Why a request failed. Not an API: it may change in any release. */
@NullMarked
package dev.latchkey.client.internal.problem;

import org.jspecify.annotations.NullMarked;
