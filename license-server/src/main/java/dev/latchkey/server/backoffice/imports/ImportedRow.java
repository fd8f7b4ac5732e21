package dev.latchkey.server.backoffice.imports;

import dev.latchkey.server.backoffice.imports.files.Column;
import dev.latchkey.server.backoffice.imports.files.FilePosition;
import dev.latchkey.server.backoffice.imports.files.Finding;
import dev.latchkey.server.goods.licenses.repository.ImportedLicense;
import dev.latchkey.server.sales.orders.model.ImportedOrder;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a row brings: an order, a license or both. {@code stated} has the status and the seats if
 * the row gives them, and does not just leave them to a default.
 */
record ImportedRow(
    FilePosition place,
    @Nullable ImportedOrder order,
    @Nullable ImportedLicense license,
    Set<Column> stated,
    List<Finding> notes) {}
