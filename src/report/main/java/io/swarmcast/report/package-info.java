/** Tables, summaries and pages for people. */
@NullMarked
package io.swarmcast.report;

import org.jspecify.annotations.NullMarked;
