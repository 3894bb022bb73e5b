import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import { type WorkspaceDefinition, readWorkspace } from '@schematics/angular/utility';
import { CannotTell, instructions } from './cannot-tell';
import { connect } from './connect';
import { findRoot } from './root';
import { readSources } from './sources';

/** `ng add ngx-keel`: connects the library, or changes nothing and prints how to. */
export function ngAdd(options: { project?: string }): Rule {
  return async (tree, { logger }) => {
    const workspace = await readWorkspace(tree);
    try {
      const project = chooseApplication(workspace, options.project);
      const root = await findRoot(tree, project);
      return connect(project, root, readSources(tree, workspace, project));
    } catch (error) {
      if (!(error instanceof CannotTell)) throw error;
      logger.warn(instructions(error));
      return undefined;
    }
  };
}

function chooseApplication(workspace: WorkspaceDefinition, wanted?: string): string {
  const names = [...workspace.projects]
    .filter(([, project]) => project.extensions['projectType'] === 'application')
    .map(([name]) => name);
  if (names.length === 0) throw new CannotTell('this workspace has no application');

  const choice = `pass --project with one of: ${names.join(', ')}`;
  if (wanted && !names.includes(wanted)) {
    throw new SchematicsException(
      `"${wanted}" is not an application of this workspace; ${choice}.`,
    );
  }
  if (!wanted && names.length > 1)
    throw new CannotTell(`there are several applications; ${choice}`);
  return wanted || names[0];
}
