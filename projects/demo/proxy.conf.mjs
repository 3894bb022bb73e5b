// `npm start` starts the API on a free port and passes its address here.
export default { '/api/**': { target: process.env.DEMO_API } };
