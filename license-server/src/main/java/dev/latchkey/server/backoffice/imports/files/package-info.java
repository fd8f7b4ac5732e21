/** Reads the rows of a CSV file, a workbook or a MongoDB export. */
@NullMarked
package dev.latchkey.server.backoffice.imports.files;

import org.jspecify.annotations.NullMarked;
