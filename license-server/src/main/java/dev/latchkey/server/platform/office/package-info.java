/** What Word documents and Excel workbooks have in common: XML parts in a zip file. */
@NullMarked
package dev.latchkey.server.platform.office;

import org.jspecify.annotations.NullMarked;
