// Starts the playground. PORT in the environment chooses its port, and 0 takes any that is free.
import { startPlayground } from './server.js'

const USUAL_PORT = 5180

const { PORT } = process.env
const { url } = await startPlayground(Number(PORT ?? USUAL_PORT)).catch((error) => {
  if (error.code === 'EADDRINUSE' && PORT === undefined) return startPlayground(0)
  console.error(`The playground cannot start on port ${PORT}: ${error.message}`)
  process.exit(1)
})
console.log(`The playground is at ${url}`)
