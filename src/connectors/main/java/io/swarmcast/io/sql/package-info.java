/** Reads queries and writes tables through JDBC. */
@NullMarked
package io.swarmcast.io.sql;

import org.jspecify.annotations.NullMarked;
