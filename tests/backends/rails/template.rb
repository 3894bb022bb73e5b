# An application template: what a developer does after `rails new --api`.
generate :scaffold, 'order', 'name:string', 'price:decimal'
inject_into_class 'app/models/order.rb', 'Order', "  validates :name, presence: true, length: { maximum: 20 }\n"
generate :scaffold, 'line', 'order:references', 'item:string'
gsub_file 'app/controllers/lines_controller.rb', 'Line.all', 'Line.where(params.permit(:order_id))'

# SQLite fails one of two transactions that both read and then write, as the creates of two lines do.
append_to_file 'config/puma.rb', "threads 1, 1\n"

# As applications do, it sends a user without a session to /login, which is a page of the client's.
inject_into_class 'app/controllers/application_controller.rb', 'ApplicationController',
                  "  before_action { redirect_to '/login' unless request.cookies['sessionid'] }\n"
route "get 'sign-in', to: proc { [200, { 'Set-Cookie' => 'sessionid=1' }, []] }"

rails_command 'db:migrate', abort_on_failure: true
