package org.binsense.report;

import java.nio.file.Path;
import java.util.List;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.ResultsService;
import org.binsense.report.model.ReadBudget;
import org.binsense.report.model.ReportDataReader;
import org.osgi.service.component.annotations.Component;

/** Offers the report as a service. */
@Component
public final class FolderResultsService implements ResultsService {
  @Override
  public Results open(Path folder) {
    return ResultsView.of(ReportDataReader.readWithoutDetails(folder));
  }

  @Override
  public Results openInFull(Path folder) {
    return ResultsView.of(ReportDataReader.read(folder, ReadBudget.FULL));
  }

  @Override
  public void writeReport(List<Path> folders, Path out) {
    Reports.write(folders, out);
  }
}
