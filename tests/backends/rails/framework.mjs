import { copyFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { must, sqliteRows, succeeds } from '../tools.mjs';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const UNUSED =
  'bundle git test spring listen bootsnap action-mailer action-mailbox action-text action-cable active-storage';

export const rails = {
  name: 'rails',
  isInstalled: () =>
    succeeds(
      `ruby -e "%w[railties activerecord activejob sqlite3 puma bundler].each { |name| gem name }"`,
    ),
  debianPackages:
    'ruby-railties ruby-activerecord ruby-actionpack ruby-actionview ruby-activejob ruby-sqlite3 ruby-bundler puma',

  generate(folder) {
    must(`rails new . --api ${UNUSED.replace(/\S+/g, '--skip-$&')}`, folder);
    copyFileSync(here('Gemfile'), `${folder}/Gemfile`);
    must(
      `bundle install --local && bin/rails app:template LOCATION="${here('template.rb')}"`,
      folder,
    );
  },
  command: (port) => [
    'ruby',
    'bin/rails',
    'server',
    '--binding=127.0.0.1',
    `--port=${port}`,
    `--pid=tmp/pids/${port}`,
  ],
  rowsOf: (table, { folder }) => sqliteRows(`${folder}/db/development.sqlite3`, table),

  options: { foreignKey: { field: 'order_id', cascade: false } },
  messages: { blankName: "can't be blank", longName: 'is too long (maximum is 20 characters)' },
  invalidStatus: 422,
  signedOutStatus: 404,
};
