/** What routes share: access rules, field checks, cookies and addresses, and outbound calls. */
@NullMarked
package dev.latchkey.server.platform.http;

import org.jspecify.annotations.NullMarked;
