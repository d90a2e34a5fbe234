/** Tables, plots and the page. */
package org.binsense.report;
