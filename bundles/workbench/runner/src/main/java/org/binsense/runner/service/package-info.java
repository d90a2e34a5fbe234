/** Implements the API's services for plug-ins and runs. Start here to follow a run. */
package org.binsense.runner.service;
