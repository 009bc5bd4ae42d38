/** A forecast as a workbook for people to read. */
@NullMarked
package io.swarmcast.report.workbook;

import org.jspecify.annotations.NullMarked;
