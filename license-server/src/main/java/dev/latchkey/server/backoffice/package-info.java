/** The vendor's work across features: support, reports, imports, checks and backups. */
@NullMarked
package dev.latchkey.server.backoffice;

import org.jspecify.annotations.NullMarked;
