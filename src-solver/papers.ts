export interface Paper {
  /** The short name that methods, examples and `undular reproduce` use. */
  name: string;
  authors: string;
  year: number;
  title: string;
}

export const papers: Paper[] = [
  {
    name: 'apisornpanich-2022',
    authors: 'Apisornpanich',
    year: 2022,
    title:
      'Numerical solutions for one- and two-dimensional shallow water equations based on finite integration method with Chebyshev expansion',
  },
  {
    name: 'duangpan-2019',
    authors: 'Duangpan',
    year: 2019,
    title:
      'Finite integration method with Chebyshev expansion for finding numerical solution of nonlinear and fractional order differential equations',
  },
  {
    name: 'fu-2026',
    authors: 'Fu, Gao, Hu and Weng',
    year: 2026,
    title: 'The high-precision scheme for the coupled Burgers equation',
  },
  {
    name: 'guo-2023',
    authors: 'Guo, Wu and Hu',
    year: 2023,
    title: 'A conservative difference scheme with 6-order spatial accuracy for the KdV equation',
  },
  {
    name: 'li-2015',
    authors: 'Li, Li and Hon',
    year: 2015,
    title:
      "Improved finite integration method for multi-dimensional nonlinear Burgers' equation with shock wave",
  },
  {
    name: 'tian-2020',
    authors: 'Tian and Cui',
    year: 2020,
    title: 'The numerical scheme of energy conservation for the KdV equation',
  },
  {
    name: 'zhan-2011',
    authors: 'Zhan, Li and Dong',
    year: 2011,
    title: 'Chebyshev finite spectral method with extended moving grids',
  },
  {
    name: 'zhu-2018',
    authors: 'Zhu and Nie',
    year: 2018,
    title:
      'An operational matrix method for fractional advection-diffusion equations with variable coefficients',
  },
];

export function findPaper(name: string | undefined): Paper | undefined {
  return papers.find((paper) => paper.name === name);
}
